package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.paho.Connection;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Identity;
import org.headroom.protocol.Topics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, from the archive, unpacked in a folder with a space in its name. */
class CommandsIT {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Path target = Files.createDirectory(folder.resolve("my tools 100%"));
    Program.start(
            target,
            Build.tool("tar"),
            "xzf",
            Build.DISTRIBUTION.resolveSibling(
                "headroom-" + Build.VERSION + "-" + Build.PLATFORM + ".tar.gz"))
        .exits(0);
    home = target.resolve("headroom-" + Build.VERSION);
    Tiny.write(folder, 250);
  }

  private static Program headroom(Object... arguments) throws IOException {
    return Program.headroom(home, folder, arguments);
  }

  @Test
  void helpListsEveryCommandAndAMistakeIsBadInput() throws Exception {
    assertThat(headroom("--help").exits(0).out())
        .contains("demo", "plan", "serve", "submit", "check", "audit", "Exit codes");
    assertThat(headroom("plna").exits(2).err()).contains("plan").doesNotContain("Exception");
  }

  @Test
  void planWritesAResultAndEndsWithTheRightCode() throws Exception {
    assertThat(
            headroom("plan", "cases/tiny", "--set", "policy.carbon_price_usd_per_t=30")
                .exits(0)
                .out())
        .contains("new_gas");
    Tiny.assertCost(
        Tap.parse(Files.readString(folder.resolve("results/tiny/plan.json")))
            .get("total_cost_usd")
            .asDouble(),
        250,
        30);
    assertThat(headroom("plan", "cases/tiny", "--set", "policy.rsp=1").exits(2).err())
        .contains("rps");
    headroom(
            "plan",
            "cases/tiny",
            "--set",
            "build.new_gas=1",
            "--set",
            "system.unserved_usd_per_mwh=null")
        .exits(3);
    headroom("plan", "cases/tiny", "--set", "solve.solver=absent").exits(2).says("highs, scip");
    headroom("plan", "cases/tiny", "--set", "solve.time_limit_seconds=0.000001").exits(4);
  }

  @Test
  void submitGetsAFolderThatPassesTheAuditFromTheEmbeddedBroker() throws Exception {
    int port = Build.freePort();
    String uri = "tcp://127.0.0.1:" + port;
    Files.writeString(folder.resolve("password"), "sesame");
    try (Service service =
            new Service(
                    home,
                    folder,
                    "w",
                    "--port",
                    port,
                    "--username",
                    "u",
                    "--password-file",
                    folder.resolve("password"))
                .launch()
                .ready();
        Tap tap = new Tap(Endpoint.plain(uri, "u", "sesame"), Topics.DEFAULT_PREFIX)) {
      assertThat(
              headroom(
                      "submit",
                      "tiny",
                      "--id",
                      "one",
                      "--broker",
                      uri,
                      "--username",
                      "u",
                      "--password-file",
                      "password",
                      "--out",
                      "got")
                  .exits(0)
                  .err())
          .contains("1 trace");
      headroom("audit", "got").exits(0);
      Tiny.assertCost(tap.cost("one"), 250, 0);
      assertThat(
              headroom(
                      "submit",
                      "tinny",
                      "--broker",
                      uri,
                      "--username",
                      "u",
                      "--password-file",
                      "password")
                  .exits(2)
                  .err())
          .contains("tiny");
      assertThatThrownBy(
              () ->
                  Connection.open(
                      Endpoint.plain(uri, "u", "guess"),
                      new Identity("test", false, null),
                      (message, acknowledge) -> {}))
          .isInstanceOf(IOException.class);
      assertThat(Program.headroom(home, service.folder(), "serve", "--port", 0).exits(2).err())
          .contains("Another worker is using the data folder");
      service.process().close();
      service.process().exits(0);
      assertThat(service.folder().resolve("tmp")).isEmptyDirectory();
    }
  }

  @Test
  void theDemoShowsThatFlexibilityMatters() throws Exception {
    assertThat(headroom("demo").exits(0).out())
        .contains("synthetic", "Ignoring flexibility costs at least");
  }
}
