package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service and {@code submit} on a Mosquitto with a size limit and an access rule. */
class BrokerLimitsIT {
  private static final String RUN = "headroom/v1/runs/big/";

  @TempDir Path folder;

  private Program submit(Mosquitto broker, Object... arguments) throws IOException {
    return Program.headroom(
        Build.DISTRIBUTION,
        folder,
        Stream.concat(Stream.of("submit", "--broker", broker.uri()), Stream.of(arguments))
            .toArray());
  }

  private void aResultArrivesInParts(Mosquitto broker, Service service, Tap tap) throws Exception {
    submit(broker, "tiny", "--id", "big", "--out", "result").exits(0).says("and 1 traces");

    Path result = folder.resolve("result");
    JsonNode plan = Tap.parse(Files.readString(result.resolve("plan.json")));
    Tiny.assertCost(plan.get("total_cost_usd").asDouble(), 250, 0);
    for (File file :
        service.folder().resolve("data/runs/big/result").toFile().listFiles(File::isFile)) {
      assertThat(result.resolve(file.getName())).hasSameBinaryContentAs(file.toPath());
    }
    JsonNode status = tap.latest("runs/big/status", each -> each.get("in_parts").size() == 3);
    assertThat(status.get("in_parts"))
        .isEqualTo(Tap.JSON.valueToTree(List.of(RUN + "trace/1", RUN + "plan", RUN + "archive")));
    assertThat(status.get("errors")).isEmpty();
  }

  @Test
  void aLimitThatTheBrokerAnnounces() throws Exception {
    Tiny.write(folder, 250);
    try (Mosquitto broker =
            new Mosquitto(folder, "allow_anonymous true", "max_packet_size 1000").start();
        Service service =
            new Service(Build.DISTRIBUTION, folder, "w", "--broker", broker.uri()).launch();
        Tap tap = new Tap(broker.uri())) {
      service.ready();
      aResultArrivesInParts(broker, service, tap);
    }
  }

  @Test
  void aLimitThatItDoesNotAnnounceAndAnAccessRule() throws Exception {
    Tiny.write(folder, 250);
    Path rules =
        Files.writeString(
            folder.resolve("rules"), "topic readwrite #\ntopic deny headroom/v1/runs/no/parts/#\n");
    try (Mosquitto broker =
            new Mosquitto(
                    folder, "allow_anonymous true", "message_size_limit 1000", "acl_file " + rules)
                .start();
        Service service =
            new Service(Build.DISTRIBUTION, folder, "w", "--broker", broker.uri()).launch();
        Tap tap = new Tap(broker.uri())) {
      service.ready();
      try (Program forbidden = submit(broker, "tiny", "--id", "no");
          Program large = submit(broker, "x".repeat(1000))) {
        aResultArrivesInParts(broker, service, tap);
        forbidden.exits(1).says("refused the message for headroom/v1/runs/no/trace/1 and 1 more");
        large.exits(1).says("Packet too large").says("Raise the broker's limit");
      }
      assertThat(tap.state("no", "done").get("undelivered")).hasSize(2);
    }
  }
}
