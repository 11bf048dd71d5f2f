package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException.Kind;
import org.headroom.protocol.Part;
import org.headroom.protocol.PartAssembler;
import org.headroom.protocol.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A worker on a broker that limits a message's size, or refuses some topics. */
class RefusalsTest {
  private static final String LARGE = "{\"plans\":\"" + "x".repeat(39_988) + "\"}";
  private static final String REPLY = WorkerFixture.CLIENT.topic();

  private final FakeBroker broker = new FakeBroker();
  private WorkerFixture worker;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    worker = new WorkerFixture(broker, "w1", folder);
  }

  private void limit(int bytes, Kind kind) {
    worker.bus.refuses = message -> message.payload().length > bytes ? kind : null;
  }

  private void forbid(String topicStart) {
    worker.bus.refuses = message -> message.topic().startsWith(topicStart) ? Kind.OTHER : null;
  }

  private Status status(String id) throws IOException {
    return Status.FORMAT.parse(broker.retained.get("t/runs/" + id + "/status").payload());
  }

  private static byte[] joined(List<Message> parts) throws IOException {
    PartAssembler assembler = new PartAssembler();
    Optional<byte[]> whole = Optional.empty();
    for (Message part : parts) {
      whole = assembler.add(Part.FORMAT.parse(part.payload()));
    }
    return whole.orElseThrow();
  }

  private List<Message> retainedParts() {
    return broker.retained.values().stream().filter(m -> m.topic().contains("/parts/")).toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"SIZE", "DISCONNECTION"})
  void aLargeSummaryIsRetainedInPartsUntilItsRunIsPruned(Kind kind) throws Exception {
    limit(12_000, kind);
    worker.deliveries.markPending("s1", List.of(WorkerFixture.CLIENT));
    worker.runs.finishStudy("s1", LARGE);
    worker.drain();

    // In Base64, a third of 40,000 bytes is over the limit, and a fifth is not.
    assertThat(retainedParts()).hasSize(5);
    assertThat(joined(retainedParts())).asString(UTF_8).isEqualTo(LARGE);
    assertThat(status("s1").inParts()).containsExactly("t/runs/s1/summary");
    assertThat(status("s1").errors()).isEmpty();
    assertThat(broker.statuses(REPLY).get(0).warnings().get(0)).contains("t/runs/s1/summary");
    assertThat(worker.publisher.needs("s1")).isFalse();

    worker = worker.restart();
    worker.runs.prune("s1");
    worker.drain();
    assertThat(broker.retained).containsOnlyKeys("t/pool/delivered/w1");
  }

  @Test
  void partsGiveWayToTheWholeOnceTheLimitIsLifted() throws Exception {
    limit(12_000, Kind.SIZE);
    worker.runs.finishStudy("s1", LARGE);
    worker.drain();
    limit(40_000, Kind.SIZE);
    worker.publisher.repeat("s1");
    worker.drain();

    assertThat(retainedParts()).isEmpty();
    assertThat(broker.retained.get("t/runs/s1/summary").text()).isEqualTo(LARGE);
    assertThat(status("s1").inParts()).isEmpty();
  }

  @Test
  void aSizeThatCostAConnectionIsNotTriedOnTheNext() throws Exception {
    limit(12_000, Kind.DISCONNECTION);
    worker.runs.finishStudy("s1", LARGE);
    worker.drain();
    worker.bus.refused.clear();
    worker.publisher.reconnected();
    worker.drain();

    assertThat(worker.bus.refused).isEmpty();
  }

  @Test
  void aRefusedPlanShowsInTheStatusAndIsTriedThreeTimes() throws Exception {
    forbid("t/runs/a1/plan");
    worker.runs.finish("a1");
    for (int connection = 0; connection < 10; connection++) {
      worker.drain();
      worker.publisher.reconnected();
    }
    worker.drain();

    assertThat(worker.bus.refused).hasSize(3);
    assertThat(status("a1").undelivered()).containsExactly("t/runs/a1/plan");
    assertThat(status("a1").errors().get(0).problem())
        .isEqualTo("It refused the message for t/runs/a1/plan: No.");
    assertThat(worker.deliveriesOnDisk().of("a1").delivered()).isFalse();

    forbid("nothing");
    worker.publisher.repeat("a1");
    worker.drain();
    assertThat(status("a1").errors()).isEmpty();
    assertThat(worker.publisher.needs("a1")).isFalse();
  }

  @Test
  void aRefusedTraceIsNotListedAsSent() throws Exception {
    forbid("t/runs/a1/trace/1");
    worker.runs.finish("a1");
    worker.drain();

    assertThat(status("a1").blocks()).containsExactly(2);
    assertThat(worker.publisher.needs("a1")).isTrue();
  }

  @Test
  void aRefusedAnswerShowsInTheStatusAndARefusedStatusInTheAnswer() throws Exception {
    forbid(REPLY);
    worker.deliveries.markPending("a1", List.of(WorkerFixture.CLIENT));
    worker.runs.finish("a1");
    worker.drain();
    assertThat(status("a1").undelivered()).containsExactly(REPLY);
    assertThat(worker.publisher.needs("a1")).isTrue();

    forbid("t/runs/a1/status");
    worker.publisher.repeat("a1");
    worker.drain();
    assertThat(broker.statuses(REPLY).get(0).undelivered()).containsExactly("t/runs/a1/status");
    assertThat(worker.publisher.needs("a1")).isTrue();
  }

  @Test
  void aRefusedArchiveShowsUntilAFetchSucceeds() throws Exception {
    worker.runs.finish("a1");
    forbid("t/runs/a1/archive");
    worker.publisher.sendArchive("a1");
    worker.drain();
    assertThat(status("a1").undelivered()).containsExactly("t/runs/a1/archive");

    forbid("nothing");
    worker.publisher.sendArchive("a1");
    worker.drain();
    assertThat(status("a1").undelivered()).isEmpty();
  }

  @Test
  void aRejectionOverTheLimitIsShortened() throws Exception {
    limit(3000, Kind.SIZE);
    worker.runs.beforeSubmit =
        request -> {
          throw new BadInputException(
              Collections.nCopies(100, new Fault("fuels.csv", 2, "fuel", "y".repeat(5000), "")));
        };
    worker.receive(WorkerFixture.event(WorkerFixture.request("a1"), REPLY));

    assertThat(status("a1").errors()).hasSize(4);
    assertThat(status("a1").warnings().get(0)).contains("shortened");
    assertThat(broker.statuses(REPLY)).containsExactly(status("a1"));
  }

  @Test
  void aLargeCopyGoesInPartsFromWhichTheRunCanBeTaken(@TempDir Path empty) throws Exception {
    limit(12_000, Kind.SIZE);
    worker.bus.stopsAt = "t/runs/s1/summary"::equals;
    worker.runs.finishStudy("s1", LARGE);
    assertThatThrownBy(worker::drain).isInstanceOf(InterruptedException.class);
    assertThat(broker.retained("t/pool/copies/s1/#")).hasSizeGreaterThan(3);
    new WorkerFixture(broker, "w1", empty).connect().tick();
    assertThat(broker.retained.get("t/runs/s1/summary").text()).isEqualTo(LARGE);
    assertThat(broker.retained("t/pool/copies/#")).isEmpty();
  }

  @Test
  void noResultGoesOutWhileItsRecordIsRefusedAndTheStatusSaysWhy() throws Exception {
    forbid("t/pool/open");
    worker.runs.finish("a1");
    worker.drain();
    assertThat(broker.topics()).containsOnly("t/runs/a1/status");
    assertThat(status("a1").undelivered()).containsExactly("t/pool/open/a1");
    forbid("nothing");
    worker.publisher.repeat("a1");
    worker.drain();
    assertThat(status("a1").state()).isEqualTo("done");
  }

  @Test
  void addressesThatDoNotFitInTheRecordAreStillAnswered() throws Exception {
    limit(12_000, Kind.SIZE);
    for (String reply : List.of("replies/x", "replies/y")) {
      worker.receive(
          new Message(
              "t/scenarios",
              WorkerFixture.request("a1").getBytes(UTF_8),
              false,
              reply,
              new byte[6000]));
    }
    worker.runs.finish("a1");
    worker.drain();
    assertThat(broker.topics()).contains("replies/x", "replies/y").doesNotContain("t/rejected");
  }

  @Test
  void anEventWhoseIdCannotBeClaimedIsRejected() throws Exception {
    forbid("t/pool/");
    worker.receive(WorkerFixture.event(WorkerFixture.request("a1"), REPLY));

    assertThat(broker.statuses(REPLY).get(0).errors().get(0).problem()).contains("t/pool/open");
    assertThat(worker.runs.list()).isEmpty();
    assertThat(worker.acknowledged).isEqualTo(1);
  }
}
