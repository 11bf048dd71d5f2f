package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.run.RunRequest;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Message;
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
  void anOutboxFileIsSentUnchangedAndBecomesARun() throws Exception {
    write("w1/outbox/" + SERIAL + ".json", OUTBOX_FILE);
    WorkerFixture sender = new WorkerFixture(broker, "w1", folder);
    WorkerFixture receiver = new WorkerFixture(broker, "w2", folder);

    sender.outbox.resendUnconfirmed(name -> true);
    assertThat(broker.on("t/pool/parcels/w2"))
        .extracting(Message::text)
        .containsExactly(OUTBOX_FILE);

    receiver.receive(broker.forwardedTo("w2").get(0));
    assertThat(receiver.runs.requests.get("a1").source()).isEqualTo(new RunRequest.Named("mine"));
    assertThat(receiver.deliveries.of("a1").replies()).containsExactly(WorkerFixture.CLIENT);

    sender.outbox.confirmed(SERIAL);
    assertThat(sender.outboxFiles()).isEmpty();
  }

  @Test
  void pendingDeliveriesAreRead() throws IOException {
    write("a1.json", PENDING_FILE);
    write("a2.json", DELIVERED_FILE);

    PendingDeliveries deliveries = new PendingDeliveries(folder);

    assertThat(deliveries.of("a1").delivered()).isFalse();
    assertThat(deliveries.of("a1").replies())
        .containsExactly(WorkerFixture.CLIENT, new ReplyAddress("replies/y", null));
    assertThat(deliveries.of("a2").delivered()).isTrue();
  }

  @Test
  void aWorkerOpensTheFoldersUnderTheirReleasedNames() throws IOException {
    write("outbox/.a.json.partial", "");
    write("tickets/.a.json.partial", "");

    // It is not started, so it connects to nothing.
    new Worker(
            broker.connect("w1").settings(),
            Endpoint.plain("tcp://127.0.0.1", "", ""),
            new FakeRuns(folder),
            folder,
            () -> new WorkerPool.Inventory(List.of(), List.of(), List.of()))
        .close();

    assertThat(folder.resolve("outbox")).isEmptyDirectory();
    assertThat(folder.resolve("tickets")).isEmptyDirectory();
  }
}
