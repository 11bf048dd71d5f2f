package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxTest {
  private final FakeBroker broker = new FakeBroker();
  private WorkerFixture worker;
  private Outbox outbox;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    worker = new WorkerFixture(broker, "w1", folder);
    outbox = worker.outbox;
  }

  private ForwardedEvent store(String run, boolean moves) throws IOException {
    return outbox.store("w2", run, moves, 1, "{}".getBytes(UTF_8), List.of());
  }

  @Test
  void keepsAnEventOnDiskUntilItsReceipt() throws Exception {
    ForwardedEvent event = store("a1", true);
    assertThat(broker.topics()).isEmpty();

    outbox.send(event);
    outbox.confirmed("another-serial");
    assertThat(broker.topics()).containsExactly("t/pool/parcels/w2");
    assertThat(worker.outboxFiles()).hasSize(1);
    assertThat(outbox.hasUnconfirmedFor("w2")).isTrue();
    assertThat(outbox.hasUnconfirmedFor("w3")).isFalse();
    assertThat(outbox.destinationOf("a1")).contains("w2");

    outbox.confirmed(event.serial());
    assertThat(worker.outboxFiles()).isEmpty();
    assertThat(outbox.hasUnconfirmedFor("w2")).isFalse();
    assertThat(outbox.destinationOf("a1")).isEmpty();
  }

  @Test
  void resendsEveryTenSecondsWhileTheReceiverIsOnline() throws Exception {
    outbox.send(store("a1", false));

    worker.clock.advanceSeconds(9);
    outbox.resendUnconfirmed(name -> true);
    worker.clock.advanceSeconds(2);
    outbox.resendUnconfirmed(name -> false);
    assertThat(broker.forwardedTo("w2")).hasSize(1);

    outbox.resendUnconfirmed("w2"::equals);
    outbox.resendUnconfirmed("w2"::equals);
    assertThat(broker.forwardedTo("w2")).hasSize(2);
  }

  @Test
  void onlyARunThatMovesChangesOwner() throws Exception {
    broker.claim("moves", "w1");

    outbox.send(store("moves", true));
    outbox.send(store("repeat", false));

    assertThat(broker.owner("moves")).isEqualTo("w2");
    assertThat(broker.owner("repeat")).isNull();
    assertThat(outbox.destinationOf("repeat")).isEmpty();
  }

  @Test
  void aResendDoesNotTakeARunFromALaterOwner() throws Exception {
    outbox.send(store("a1", true));
    broker.claim("a1", "w3");

    worker.clock.advanceSeconds(11);
    outbox.resendUnconfirmed(name -> true);

    assertThat(broker.forwardedTo("w2")).hasSize(2);
    assertThat(broker.owner("a1")).isEqualTo("w3");
  }

  @Test
  void aRestartSendsWhatWasStoredUnlessTheRunWasNeverWithdrawn() throws Exception {
    ForwardedEvent withdrawn = store("withdrawn", true);
    store("still-here", true);
    worker.runs.queue("still-here");
    Files.writeString(worker.outboxFolder().resolve(".x.json.partial"), "{\"sche");

    worker.restart().outbox.resendUnconfirmed(name -> true);

    assertThat(broker.forwardedTo("w2"))
        .extracting(ForwardedEvent::serial)
        .containsExactly(withdrawn.serial());
    assertThat(worker.outboxFiles()).hasSize(1);
  }

  @Test
  void aForwardedEventsSerialCannotBeAPath() {
    assertThatThrownBy(
            () -> new ForwardedEvent("../s", "w1", "w2", "a1", true, 1, new byte[0], List.of()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aFileThatCannotBeReadIsKeptAndHoldsNothingUp() throws Exception {
    store("a1", false);
    Path later = worker.outboxFiles().get(0).resolveSibling("later.json");
    Files.writeString(later, "{\"schema_version\": 2}");

    assertThat(worker.restart().outbox.hasUnconfirmedFor("w2")).isTrue();
    assertThat(later).exists();
  }
}
