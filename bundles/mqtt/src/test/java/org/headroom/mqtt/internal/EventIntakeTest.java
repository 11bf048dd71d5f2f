package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.UnavailableException;
import org.headroom.paho.Message;
import org.headroom.protocol.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventIntakeTest {
  private static final String A1 = WorkerFixture.request("a1");
  private static final String REPLY_TOPIC = WorkerFixture.CLIENT.topic();

  private final FakeBroker broker = new FakeBroker();
  private WorkerFixture worker;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    worker = new WorkerFixture(broker, "w1", folder);
  }

  private void send(String json) throws InterruptedException {
    worker.receive(WorkerFixture.event(json));
  }

  private Status.Problem rejectionOn(String topic) throws IOException {
    List<Status> statuses = broker.statuses(topic);
    assertThat(statuses)
        .extracting(Status::state, Status::outcome)
        .containsExactly(tuple("rejected", "error"));
    return statuses.get(0).errors().get(0);
  }

  @Test
  void acceptsANewRequestAndClaimsItsId() throws Exception {
    send(A1);

    assertThat(worker.runs.requests.get("a1").source()).isEqualTo(new RunRequest.Named("mine"));
    assertThat(broker.owner("a1")).isEqualTo("w1");
    assertThat(broker.states("a1")).containsExactly("queued");
    assertThat(worker.acknowledged).isEqualTo(1);
  }

  @Test
  void storesTheReplyAddressThenTheRunAndOnlyThenAcknowledges() throws Exception {
    List<String> steps = new ArrayList<>();
    worker.runs.beforeSubmit =
        request ->
            steps.add(
                "submit, replies on disk: " + worker.deliveriesOnDisk().of("a1").replies().size());

    worker.intake.receive(
        WorkerFixture.event(A1, REPLY_TOPIC),
        () -> steps.add("acknowledge, runs: " + worker.runs.list().size()));
    assertThat(steps).isEmpty();
    worker.drain();

    assertThat(steps).containsExactly("submit, replies on disk: 1", "acknowledge, runs: 1");
  }

  @Test
  void aRepeatGetsTheSameAnswerAndMakesNoSecondRun() throws Exception {
    send(A1);
    worker.runs.finish("a1");
    worker.drain();
    broker.clearLog();

    worker.receive(WorkerFixture.event("{\"case\": \"mine\", \"id\": \"a1\"}", REPLY_TOPIC));

    assertThat(broker.topics())
        .containsExactly(
            "t/runs/a1/trace/1",
            "t/runs/a1/trace/2",
            "t/runs/a1/plan",
            "t/runs/a1/status",
            REPLY_TOPIC);
    assertThat(broker.states("a1")).containsExactly("done");
    assertThat(worker.acknowledged).isEqualTo(2);
  }

  @Test
  void everyClientThatRepeatsAnUnfinishedRunIsAnsweredOnceAtItsEnd() throws Exception {
    for (String topic : List.of("replies/x", "replies/y", "replies/x")) {
      worker.receive(WorkerFixture.event(A1, topic));
    }
    assertThat(broker.topics()).containsOnly("t/runs/a1/status");

    worker.runs.finish("a1");
    worker.drain();

    assertThat(broker.topics())
        .filteredOn(topic -> topic.startsWith("replies/"))
        .containsExactly("replies/x", "replies/y");
  }

  @Test
  void anotherRequestWithTheSameIdIsRejectedAndLeavesTheRunAlone() throws Exception {
    worker.receive(WorkerFixture.event(A1, REPLY_TOPIC));

    worker.receive(WorkerFixture.event("{\"id\": \"a1\", \"case\": \"other\"}", "replies/second"));

    assertThat(rejectionOn("t/rejected").problem()).isEqualTo("Run a1 was another request.");
    assertThat(rejectionOn("replies/second").column()).isEqualTo("id");
    assertThat(broker.states("a1")).containsExactly("queued");
    assertThat(broker.owner("a1")).isEqualTo("w1");
    assertThat(worker.deliveries.of("a1").replies()).containsExactly(WorkerFixture.CLIENT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "not json",
        "[]",
        "{\"case\": \"mine\"}",
        "{\"id\": \"a/b\", \"case\": \"mine\"}"
      })
  void anEventWithNoUsableIdIsRejectedOnTheCommonTopic(String json) throws Exception {
    send(json);

    assertThat(broker.topics()).containsExactly("t/rejected");
    assertThat(rejectionOn("t/rejected").file()).isEqualTo("event");
    assertThat(broker.retained).isEmpty();
    assertThat(worker.acknowledged).isEqualTo(1);
  }

  @Test
  void aBadCaseIsRejectedUnderItsIdWhichStaysFree() throws Exception {
    worker.runs.beforeSubmit =
        request -> {
          throw new BadInputException(
              new Fault("generators.csv", 3, "units", "It is negative.", ""));
        };
    worker.receive(WorkerFixture.event(A1, REPLY_TOPIC));

    assertThat(rejectionOn("t/runs/a1/status").message())
        .isEqualTo("generators.csv, row 3, units: It is negative.");
    assertThat(rejectionOn(REPLY_TOPIC).row()).isEqualTo(3);
    assertThat(broker.owner("a1")).isNull();
    assertThat(worker.deliveriesOnDisk().of("a1").replies()).isEmpty();

    worker.runs.beforeSubmit = request -> {};
    send(A1);
    assertThat(broker.states("a1")).containsExactly("rejected", "queued");
  }

  @Test
  void anEventOverThePayloadLimitIsRejected() throws Exception {
    send(A1 + " ".repeat(1 << 20));

    assertThat(rejectionOn("t/runs/a1/status").problem()).contains("payload.limit.mb is 1");
    assertThat(worker.runs.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"t/scenarios", "t/runs/b/cancel", "$SYS/x", "replies/#"})
  void aReservedResponseTopicIsRejectedAndNotPublishedOn(String topic) throws Exception {
    worker.receive(WorkerFixture.event(A1, topic));

    assertThat(rejectionOn("t/runs/a1/status").column()).isEqualTo("response topic");
    assertThat(broker.on(topic)).isEmpty();
    assertThat(worker.runs.list()).isEmpty();
  }

  @Test
  void aFullDiskRejectsTheEvent() throws Exception {
    worker.runs.beforeSubmit =
        request -> {
          throw new IOException("No space left on device");
        };
    send(A1);

    assertThat(rejectionOn("t/runs/a1/status").problem()).contains("No space left on device");
    assertThat(worker.acknowledged).isEqualTo(1);
  }

  @Test
  void anEventStaysUnacknowledgedIfItsRejectionDoesNotReachTheBroker() {
    worker.bus.stopsAt = "t/rejected"::equals;

    assertThatThrownBy(() -> send("not json")).isInstanceOf(InterruptedException.class);
    assertThat(worker.acknowledged).isZero();
  }

  @Test
  void aShutdownDuringTheWriteNeitherRejectsNorAcknowledges() {
    worker.runs.beforeSubmit =
        request -> {
          Thread.currentThread().interrupt();
          throw new IOException("interrupted");
        };

    assertThatThrownBy(() -> send(A1)).isInstanceOf(InterruptedException.class);
    assertThat(broker.topics()).isEmpty();
    assertThat(worker.acknowledged).isZero();
  }

  @Test
  void anEventWaitsForAnImporterThatIsAway() throws Exception {
    List<Integer> acknowledgedAtEachTry = new ArrayList<>();
    worker.runs.beforeSubmit =
        request -> {
          acknowledgedAtEachTry.add(worker.acknowledged);
          if (acknowledgedAtEachTry.size() == 1) {
            throw new UnavailableException("no importer");
          }
        };
    send(A1);

    assertThat(acknowledgedAtEachTry).containsExactly(0, 0);
    assertThat(broker.states("a1")).containsExactly("queued");
  }

  @Test
  void aCancelThatOvertakesItsEventCountsForThirtySeconds() throws Exception {
    worker.worker.route(Message.of("t/runs/a1/cancel", new byte[0]));
    worker.worker.route(Message.of("t/runs/a2/cancel", new byte[0]));

    worker.clock.advanceSeconds(29);
    send(A1);
    worker.clock.advanceSeconds(2);
    send(WorkerFixture.request("a2"));
    assertThat(worker.runs.cancelled).containsExactly("a1");

    worker.worker.route(Message.of("t/runs/a2/cancel", new byte[0]));
    assertThat(worker.runs.cancelled).containsExactly("a1", "a2");
  }

  @Test
  void handledEventsFreeTheirPlaceInTheBacklog() throws Exception {
    for (int i = 0; i < 100; i++) {
      send("not json");
    }
    assertThat(worker.acknowledged).isEqualTo(100);
  }
}
