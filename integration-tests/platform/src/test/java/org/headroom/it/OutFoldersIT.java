package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.storage.Zips;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No command loses a user's file or a finished plan, or leaves a part of an earlier result. */
class OutFoldersIT {
  private static final String IMPOSSIBLE = "generators.new_gas.max_new_units=1";
  private static final String NO_SHEDDING = "system.unserved_usd_per_mwh=null";

  @TempDir static Path folder;
  private static String uri;
  private static Service service;
  private static Tap tap;

  @BeforeAll
  static void serve() throws Exception {
    Tiny.write(folder, 250);
    int port = Build.freePort();
    uri = "tcp://127.0.0.1:" + port;
    service = new Service(Build.DISTRIBUTION, folder, "w", "--port", port).launch().ready();
    tap = new Tap(uri);
  }

  @AfterAll
  static void stop() throws Exception {
    Build.closeAll(tap, service);
  }

  private static Program headroom(Object... arguments) throws IOException {
    return Program.headroom(Build.DISTRIBUTION, folder, arguments);
  }

  private static Path withUsersFiles(String out, String... names) throws IOException {
    Path made = Files.createDirectories(folder.resolve(out));
    for (String name : names) {
      Files.writeString(made.resolve(name), "mine");
    }
    return made;
  }

  @Test
  void submitKeepsTheUsersFilesAndReplacesAllOfItsOwn() throws Exception {
    Path out = withUsersFiles("got", "system.csv", "report.html");
    assertThat(headroom("submit", "tiny", "--broker", uri, "--out", out).exits(0).err())
        .contains("is kept as system.csv.old");
    headroom(
            "submit",
            "tiny",
            "--broker",
            uri,
            "--out",
            out,
            "--set",
            IMPOSSIBLE,
            "--set",
            NO_SHEDDING)
        .exits(3);
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "plan.json",
            "study.json",
            "inputs",
            "report.html",
            "system.csv.old",
            "report.html.old");
    assertThat(out.resolve("system.csv.old")).hasContent("mine");
    assertThat(out.resolve("report.html.old")).hasContent("mine");
  }

  @Test
  void aSweepByWorkersDoesTheSame() throws Exception {
    Path out = withUsersFiles("swept", "sweep.csv", "summary.json");
    Path point = withUsersFiles("swept/rps-0", "dispatch.csv");
    headroom("sweep", "cases/tiny", "--vary", "policy.rps=0", "--broker", uri, "--out", out)
        .exits(0);
    headroom(
            "sweep",
            "cases/tiny",
            "--vary",
            "policy.rps=0",
            "--broker",
            uri,
            "--out",
            out,
            "--set",
            IMPOSSIBLE,
            "--set",
            NO_SHEDDING)
        .exits(3);
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "rps-0",
            "sweep.csv",
            "summary.json",
            "report.html",
            "sweep.csv.old",
            "summary.json.old");
    assertThat(point.toFile().list())
        .containsExactlyInAnyOrder(
            "plan.json", "study.json", "inputs", "report.html", "dispatch.csv.old");
  }

  @Test
  void anUnboundedCaseIsBadInputWhereverItIsPlanned() throws Exception {
    Path paid = Files.createDirectories(folder.resolve("cases/paid"));
    Files.writeString(paid.resolve("timeseries.csv"), "demand_mw\n10\n10\n");
    Files.writeString(
        paid.resolve("generators.csv"),
        """
        name,units,max_new_units,unit_mw,capital_usd_per_kw,storage_hours,variable_om_usd_per_mwh
        steam,1,0,200,,,20
        cycler,0,inf,10,1,2,-3
        """);
    Path out = folder.resolve("paid");
    for (Program refused :
        List.of(
            headroom("submit", "paid", "--broker", uri, "--out", out),
            headroom(
                "sweep",
                paid,
                "--vary",
                "policy.rps=0",
                "--broker",
                uri,
                "--out",
                out.resolve("sweep")),
            headroom("compare", paid, "--out", out.resolve("compare")))) {
      assertThat(refused.exits(2).err()).containsOnlyOnce("unbounded").contains("cycler");
    }
  }

  @Test
  void exportReplacesOnlyAnEarlierExport() throws Exception {
    Path out = withUsersFiles("exported", "model.mps");
    for (int times = 0; times < 2; times++) {
      headroom("export", "cases/tiny", "--out", out.resolve("model.mps")).exits(0);
    }
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("model.mps", "model.mps.old");
    assertThat(out.resolve("model.mps.old")).hasContent("mine");
    assertThat(out.resolve("model.mps")).content().contains("b1_balance_h24").endsWith("ENDATA\n");
  }

  @Test
  void aPlaceThatCannotBeWrittenIsRefusedBeforeAnyWork() throws Exception {
    Path out = withUsersFiles("blocked", "file").resolve("file/out");
    for (Program refused :
        List.of(
            headroom("submit", "tiny", "--id", "never", "--broker", uri, "--out", out),
            headroom("demo", "--out", out),
            headroom("export", "cases/tiny", "--out", out))) {
      assertThat(refused.exits(2).err()).contains("not a folder that can be written to");
    }
    assertThat(tap.all("runs/never/status")).isEmpty();
  }

  @Test
  void aServiceSweepThatFailsLateHandsOverItsPlansAndIsKnownInAnySpelling() throws Exception {
    // The sweep waits for its base while a folder is put in the way of its summary.
    tap.send(Tiny.waitingFor("absent", "first"));
    tap.state("first", "queued");
    String sweep =
        "{'id': 's', 'base': 'first', 'scenario': {'solve': {'solver': null}},"
            + " 'sweep': {'vary': {'policy.carbon_price_usd_per_t': [%s]}}}";
    tap.send(sweep.formatted("0, 100"));
    tap.state("s", "queued");
    Files.createDirectories(service.folder().resolve("data/runs/s/result/.summary.json.partial/x"));
    tap.publish("runs/first/cancel", "");
    assertThat(tap.state("s", "failed").get("errors").toString()).contains("runs/s/result");

    tap.ask(sweep.formatted("-0.0, 1e2"), "headroom/v1/replies/again");
    assertThat(tap.latest("replies/again", answer -> true).get("state").asText())
        .isEqualTo("failed");

    tap.publish("runs/s/fetch", "");
    Build.eventually("the archive").until(() -> !tap.messages("runs/s/archive").isEmpty());
    Path out = folder.resolve("rescued");
    Zips.unpack(tap.messages("runs/s/archive").get(0).payload()).writeTo(out);
    Path point = out.resolve("carbon_price_usd_per_t-100");
    Tiny.assertCost(Build.plan(point).get("total_cost_usd").asDouble(), 250, 100);
    String plan = Files.readString(point.resolve("plan.json"));
    headroom("sweep", "cases/tiny", "--vary", "policy.carbon_price_usd_per_t=0,100", "--out", out)
        .exits(0);
    assertThat(point.resolve("plan.json")).as("not planned again").hasContent(plan);
  }
}
