package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.run.RunRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as release 0.1.0 wrote them. A worker must still find its work after an upgrade. */
class ReleasedFormatsTest {
  private static final String SERIAL = "3f0c1b52-7d1e-4c57-9a55-0e6f1c2d3b4a";

  /** Its event is {@code {"id":"a1","case":"mine"}} in Base64. */
  private static final String OUTBOX_FILE =
      """
      {"schema_version":1,"serial":"3f0c1b52-7d1e-4c57-9a55-0e6f1c2d3b4a","from":"w1","to":"w2",\
      "run":"a1","moves":true,"hops":1,"event":"eyJpZCI6ImExIiwiY2FzZSI6Im1pbmUifQ==",\
      "replies":[{"topic":"t/replies/client","correlation":"AQI="}]}""";

  private static final String PENDING_FILE =
      """
      {"schema_version":1,"delivered":false,"replies":[\
      {"topic":"t/replies/client","correlation":"AQI="},{"topic":"replies/y","correlation":null}]}""";

  private static final String DELIVERED_FILE =
      """
      {"schema_version":1,"delivered":true,"replies":[]}""";

  private final FakeBroker broker = new FakeBroker();
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  @Test
  void anOutboxFileBecomesARunOnTheWorkerThatItWasFor() throws Exception {
    write("w1/outbox/" + SERIAL + ".json", OUTBOX_FILE);
    write("w1/outbox/later.json", "{\"schema_version\": 2}");
    broker.claim("a1", "w2");
    WorkerFixture receiver = new WorkerFixture(broker, "w2", folder).connect();

    new WorkerFixture(broker, "w1", folder).drain();
    receiver.drain();

    assertThat(receiver.runs.requests.get("a1").source()).isEqualTo(new RunRequest.Named("mine"));
    assertThat(receiver.deliveries.of("a1").replies()).containsExactly(WorkerFixture.CLIENT);
    assertThat(folder.resolve("w1/outbox").toFile().list()).containsExactly("later.json");
  }

  @Test
  void pendingDeliveriesAreRead() throws IOException {
    write("a1.json", PENDING_FILE);
    write("a2.json", DELIVERED_FILE);

    PendingDeliveries deliveries = new PendingDeliveries(folder, new FakeClock());

    assertThat(deliveries.of("a1").delivered()).isFalse();
    assertThat(deliveries.of("a1").replies())
        .containsExactly(WorkerFixture.CLIENT, new ReplyAddress("replies/y", null));
    assertThat(deliveries.of("a2").delivered()).isTrue();
  }

  @Test
  void aWorkerOpensTheFoldersUnderTheirReleasedNames() throws IOException {
    write("outbox/.a.json.partial", "");
    write("tickets/.a.json.partial", "");

    new Worker(
        broker.connect("w1"),
        new FakeRuns(folder),
        folder,
        () -> new Inventory(List.of(), List.of(), List.of()),
        new FakeClock());

    assertThat(folder.resolve("outbox")).isEmptyDirectory();
    assertThat(folder.resolve("tickets")).isEmptyDirectory();
  }
}
