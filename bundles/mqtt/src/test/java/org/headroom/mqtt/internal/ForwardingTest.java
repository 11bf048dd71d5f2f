package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.run.RunRequest;
import org.headroom.paho.Message;
import org.headroom.protocol.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Events that pass from one worker's {@link EventIntake} to another's. */
class ForwardingTest {
  private static final String A1 = WorkerFixture.request("a1");
  private static final String REPLAN = "{\"id\": \"b1\", \"base\": \"a1\"}";

  private final FakeBroker broker = new FakeBroker();
  private WorkerFixture first;
  private WorkerFixture second;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    first = new WorkerFixture(broker, "w1", folder);
    second = new WorkerFixture(broker, "w2", folder);
  }

  private ForwardedEvent onlyEventFor(String worker) throws IOException {
    assertThat(broker.forwardedTo(worker)).hasSize(1);
    return broker.forwardedTo(worker).get(0);
  }

  private static ForwardedEvent fromFirst(String json, int hops) {
    return new ForwardedEvent("s1", "w1", "w2", "a1", false, hops, json.getBytes(UTF_8), List.of());
  }

  @Test
  void aRepeatGoesToTheOwnerWhichAnswersTheClient() throws Exception {
    second.receive(WorkerFixture.event(A1));
    second.runs.finish("a1");

    first.receive(WorkerFixture.event(A1, WorkerFixture.CLIENT.topic()));
    ForwardedEvent event = onlyEventFor("w2");
    second.receive(event);

    assertThat(event.moves()).isFalse();
    assertThat(event.hops()).isEqualTo(1);
    assertThat(first.runs.list()).isEmpty();
    assertThat(broker.statuses(WorkerFixture.CLIENT.topic()))
        .extracting(Status::state, Status::worker)
        .containsExactly(tuple("done", "w2"));
    assertThat(broker.on("t/pool/receipts/w1"))
        .extracting(Message::text)
        .containsExactly(event.serial());
  }

  @Test
  void anEventIsInTheOutboxBeforeItIsAcknowledged() throws Exception {
    broker.claim("a1", "w2");
    List<Integer> filesAtAcknowledgement = new ArrayList<>();

    first.intake.receive(
        WorkerFixture.event(A1), () -> filesAtAcknowledgement.add(first.outboxFiles().size()));
    first.drain();

    assertThat(filesAtAcknowledgement).containsExactly(1);
  }

  @Test
  void aBrokenEventDoesNotOverwriteTheStatusOfAnotherWorkersRun() throws Exception {
    second.receive(WorkerFixture.event(A1));
    broker.clearLog();

    first.receive(WorkerFixture.event("{\"id\": \"a1\"}"));

    assertThat(broker.topics()).containsExactly("t/rejected");
    assertThat(broker.owner("a1")).isEqualTo("w2");
  }

  @Test
  void aReplanMovesToTheWorkerThatHasItsBase() throws Exception {
    second.receive(WorkerFixture.event(A1));

    first.receive(WorkerFixture.event(REPLAN));

    assertThat(broker.owner("b1")).isEqualTo("w2");
    assertThat(broker.statuses("t/runs/b1/status"))
        .extracting(Status::state, Status::worker, Status::base)
        .containsExactly(tuple("queued", "w2", "a1"));
    second.receive(onlyEventFor("w2"));
    assertThat(second.runs.requests).containsOnlyKeys("a1", "b1");
    assertThat(first.runs.requests).isEmpty();
  }

  @Test
  void aReplanWaitsForAPeerThatClaimsItsBaseLate() throws Exception {
    first.intake.setAlone(false);
    first.bus.beforePublish =
        message -> {
          if (message.topic().equals("t/pool/owners/a1")
              && broker.on(message.topic()).size() == 1) {
            broker.claim("a1", "w2");
          }
        };

    first.receive(WorkerFixture.event(REPLAN));

    assertThat(onlyEventFor("w2").run()).isEqualTo("b1");
  }

  @Test
  void aReplanOfAnUnknownBaseIsLeftToThisWorkersQueue() throws Exception {
    first.receive(WorkerFixture.event(REPLAN));

    assertThat(first.runs.requests).containsOnlyKeys("b1");
    assertThat(first.outboxFiles()).isEmpty();
  }

  @Test
  void aResentEventIsHandledOnceAndConfirmedEachTime() throws Exception {
    second.receive(fromFirst(A1, 1));
    second.receive(fromFirst(A1, 1));

    assertThat(broker.states("a1")).containsExactly("queued");
    assertThat(broker.on("t/pool/receipts/w1"))
        .extracting(Message::text)
        .containsExactly("s1", "s1");
  }

  @Test
  void aForwardedEventIsNotHeldToThePayloadLimitAgain() throws Exception {
    second.receive(fromFirst(A1 + " ".repeat(1 << 20), 1));

    assertThat(broker.states("a1")).containsExactly("queued");
  }

  @Test
  void anEventThatKeepsBeingForwardedIsRejected() throws Exception {
    broker.claim("a1", "w3");

    second.receive(fromFirst(A1, 16));

    assertThat(broker.topics()).containsExactly("t/rejected", "t/pool/receipts/w1");
    assertThat(broker.on("t/rejected").get(0).text()).contains("The workers disagree");
  }

  @Test
  void aQueuedRunMovesToAnIdleWorkerWithItsReplyAddress() throws Exception {
    first.receive(WorkerFixture.event(A1, WorkerFixture.CLIENT.topic()));
    RunRequest request = first.runs.requests.get("a1");

    first.intake.shareWith("w2");
    first.drain();
    second.receive(onlyEventFor("w2"));

    assertThat(first.runs.list()).isEmpty();
    assertThat(first.deliveriesOnDisk().of("a1").replies()).isEmpty();
    assertThat(second.runs.requests.get("a1")).isEqualTo(request);
    assertThat(second.deliveries.of("a1").replies()).containsExactly(WorkerFixture.CLIENT);
    assertThat(broker.owner("a1")).isEqualTo("w2");
  }

  @Test
  void aRunIsInTheOutboxBeforeItIsWithdrawnAndStaysIfItHasStarted() throws Exception {
    first.runs.queue("a1");
    List<Path> filesAtWithdrawal = new ArrayList<>();
    first.runs.beforeWithdraw =
        () -> {
          filesAtWithdrawal.addAll(first.outboxFiles());
          first.runs.start("a1", "bound");
        };

    first.intake.shareWith("w2");
    first.drain();

    assertThat(filesAtWithdrawal).hasSize(1);
    assertThat(first.outboxFiles()).isEmpty();
    assertThat(broker.forwardedTo("w2")).isEmpty();
    assertThat(broker.owner("a1")).isEqualTo("w1");
  }

  @Test
  void aWorkerGetsItsNextRunOnlyAfterItHasConfirmedTheLast() throws Exception {
    first.runs.queue("a1");
    first.runs.queue("a2");

    first.intake.shareWith("w2");
    first.intake.shareWith("w2");
    first.drain();
    first.outbox.confirmed(onlyEventFor("w2").serial());
    first.intake.shareWith("w2");
    first.drain();

    assertThat(broker.forwardedTo("w2"))
        .extracting(ForwardedEvent::run)
        .containsExactly("a1", "a2");
  }

  @Test
  void aRepeatFollowsARunInTransitEvenIfTheBrokerHasLostItsOwner() throws Exception {
    first.runs.queue("a1");
    first.intake.shareWith("w2");
    first.drain();
    broker.retained.clear();

    first.receive(WorkerFixture.event(A1));

    assertThat(broker.forwardedTo("w2"))
        .extracting(ForwardedEvent::moves)
        .containsExactly(true, false);
    assertThat(first.runs.list()).isEmpty();
  }
}
