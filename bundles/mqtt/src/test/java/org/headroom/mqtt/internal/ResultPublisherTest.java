package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.run.RunStatus;
import org.headroom.paho.Message;
import org.headroom.protocol.Status;
import org.headroom.storage.Zips;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultPublisherTest {
  private static final List<String> FULL_RESULT =
      List.of("t/runs/a1/trace/1", "t/runs/a1/trace/2", "t/runs/a1/plan", "t/runs/a1/status");

  private final FakeBroker broker = new FakeBroker();
  private WorkerFixture worker;
  private FakeRuns runs;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    worker = new WorkerFixture(broker, "w1", folder);
    runs = worker.runs;
  }

  private void deliverEarlier(String id) throws Exception {
    runs.finish(id);
    worker.clock.advanceSeconds(1);
    worker.bus.beforePublish = message -> worker.clock.advanceMillis(1);
    worker.drain();
    broker.clearLog();
  }

  private JsonNode answer() throws IOException {
    List<Message> answers = broker.on(WorkerFixture.CLIENT.topic());
    assertThat(answers).hasSize(1);
    assertThat(answers.get(0).correlation()).containsExactly(1, 2);
    return new ObjectMapper().readTree(answers.get(0).payload());
  }

  @Test
  void aRunEndsWithItsTracesThenItsPlanThenItsStatus() throws Exception {
    runs.finish("a1");
    worker.drain();

    assertThat(broker.topics()).isEqualTo(FULL_RESULT);
    assertThat(broker.on("t/runs/a1/trace/2").get(0).text()).startsWith("{\"block\":2,");
    assertThat(broker.retained)
        .containsOnlyKeys(
            "t/runs/a1/plan", "t/runs/a1/status", "t/pool/owners/a1", "t/pool/delivered/w1");
    assertThat(broker.retained.get("t/runs/a1/plan").text()).isEqualTo(FakeRuns.PLAN);
  }

  @Test
  void aResponseTopicGetsTheLastStatusWithThePlan() throws Exception {
    worker.deliveries.markPending("a1", List.of(WorkerFixture.CLIENT));
    runs.finish("a1");
    worker.drain();

    assertThat(answer().path("outcome").asText()).isEqualTo("optimal");
    assertThat(answer().path("plan")).hasToString(FakeRuns.PLAN);
  }

  @Test
  void aStudyEndsWithItsSummaryInPlaceOfAPlan() throws Exception {
    worker.deliveries.markPending("s1", List.of(WorkerFixture.CLIENT));
    runs.finishStudy("s1", "{\"plans\":[]}");
    worker.drain();

    assertThat(broker.topics())
        .containsExactly("t/runs/s1/summary", "t/runs/s1/status", WorkerFixture.CLIENT.topic());
    assertThat(answer().path("summary")).hasToString("{\"plans\":[]}");
  }

  @Test
  void aPublishersSummaryDoesNotTakeThePlansPlace() throws Exception {
    runs.finish("a1");
    Files.writeString(runs.resultFolder("a1").orElseThrow().resolve("summary.json"), "{}");
    worker.drain();
    assertThat(broker.topics()).isEqualTo(FULL_RESULT);
  }

  @Test
  void aRunWithNoPlanEndsWithItsStatusAlone() throws Exception {
    worker.deliveries.markPending("a1", List.of(WorkerFixture.CLIENT));
    runs.stop("a1", RunStatus.State.FAILED);
    worker.drain();

    assertThat(broker.topics()).containsExactly("t/runs/a1/status", WorkerFixture.CLIENT.topic());
    assertThat(answer().path("state").asText()).isEqualTo("failed");
    assertThat(answer().has("plan")).isFalse();
  }

  @Test
  void progressDuringAnOutageMergesIntoTheLatest() throws Exception {
    runs.queue("a1");
    for (int pass = 1; pass <= 50; pass++) {
      runs.start("a1", "pass " + pass);
    }
    worker.drain();

    assertThat(broker.statuses("t/runs/a1/status"))
        .extracting(Status::state, Status::phase)
        .containsExactly(tuple("queued", null), tuple("running", "pass 50"));
  }

  @Test
  void aRunThatEndedDuringAnOutageShowsNoStatusBeforeItsPlan() throws Exception {
    runs.queue("a1");
    runs.start("a1", "bound");
    runs.finish("a1");
    worker.publisher.reconnected();
    worker.drain();

    assertThat(broker.topics()).isEqualTo(FULL_RESULT);
  }

  @Test
  void aDeliveryThatWasCutShortIsRepeatedInFullAfterARestart() throws Exception {
    deliverEarlier("delivered");
    worker.deliveries.markPending("a1", List.of(WorkerFixture.CLIENT));
    runs.finish("a1");
    worker.bus.stopsAt = WorkerFixture.CLIENT.topic()::equals;
    assertThatThrownBy(worker::drain).isInstanceOf(InterruptedException.class);
    broker.clearLog();

    worker.restart().connect().drain();
    assertThat(broker.topics()).startsWith(FULL_RESULT.toArray(String[]::new)).hasSize(5);
    assertThat(answer().path("state").asText()).isEqualTo("done");
  }

  @Test
  void aBrokerThatLostItsStateGetsEveryPlanStatusAndOwnerAgain() throws Exception {
    worker.deliveries.markPending("old", List.of(WorkerFixture.CLIENT));
    deliverEarlier("old");
    runs.start("current", "bound");
    worker.drain();
    broker.clearLog();
    broker.retained.clear();

    worker.connect().drain();
    assertThat(broker.topics())
        .as("unfinished runs first, and no traces or answers")
        .containsExactly("t/runs/current/status", "t/runs/old/plan", "t/runs/old/status");
    assertThat(broker.owner("old")).isEqualTo("w1");
    assertThat(broker.owner("current")).isEqualTo("w1");
  }

  @Test
  void aBrokerThatRestartsFromASaveGetsWhatCameAfterIt() throws Exception {
    deliverEarlier("old");
    Map<String, Message> saved = Map.copyOf(broker.retained);
    deliverEarlier("recent");
    worker.publisher.reconnected();
    worker.drain();
    assertThat(broker.topics()).as("with nothing lost").isEmpty();

    broker.retained.clear();
    broker.retained.putAll(saved);
    worker.publisher.reconnected();
    worker.drain();
    assertThat(broker.topics()).containsExactly("t/runs/recent/plan", "t/runs/recent/status");
  }

  @Test
  void aResendRepeatsTheResultOfAKnownRun() throws Exception {
    deliverEarlier("a1");

    worker.publisher.repeat("unknown");
    worker.publisher.repeat("a1");
    worker.drain();

    assertThat(broker.topics()).isEqualTo(FULL_RESULT);
  }

  @Test
  void aChangeToADeliveredRunRepeatsOnlyItsStatus() throws Exception {
    deliverEarlier("a1");

    runs.replanned("a1", "a1.r1");
    worker.drain();

    assertThat(broker.topics()).containsExactly("t/runs/a1/status");
    assertThat(broker.statuses("t/runs/a1/status").get(0).latest()).isEqualTo("a1.r1");
  }

  @Test
  void aFetchSendsTheResultFolderAsAZip() throws Exception {
    deliverEarlier("a1");

    worker.publisher.sendArchive("unknown");
    worker.publisher.sendArchive("a1");
    worker.drain();

    assertThat(broker.topics()).containsExactly("t/runs/a1/archive");
    assertThat(Zips.unpack(broker.on("t/runs/a1/archive").get(0).payload()))
        .isEqualTo(CaseFiles.ofText(Map.of("plan.json", FakeRuns.PLAN)));
  }

  @Test
  void aRunCannotBePrunedWhileUndeliveredOrBeingPublished() throws Exception {
    runs.finish("a1");
    assertThat(worker.publisher.needs("a1")).isTrue();
    worker.drain();
    assertThat(worker.publisher.needs("a1")).isFalse();

    List<Boolean> neededWhileSending = new ArrayList<>();
    worker.bus.beforePublish = message -> neededWhileSending.add(worker.publisher.needs("a1"));
    worker.publisher.sendArchive("a1");
    worker.drain();
    assertThat(neededWhileSending).containsOnly(true);
  }

  @Test
  void pruningClearsTheRetainedMessages() throws Exception {
    deliverEarlier("a1");

    runs.prune("a1");
    worker.drain();

    assertThat(broker.retained).containsOnlyKeys("t/pool/delivered/w1");
    assertThat(worker.deliveriesOnDisk().of("a1").delivered()).isFalse();
  }

  @Test
  void aLateClearOrRestoreDoesNotAffectANewRunWithThePrunedId() throws Exception {
    deliverEarlier("a1");
    worker.publisher.reconnected();
    runs.prune("a1");

    worker.receive(WorkerFixture.event(WorkerFixture.request("a1"), WorkerFixture.CLIENT.topic()));
    assertThat(broker.owner("a1")).isEqualTo("w1");
    broker.clearLog();
    runs.finish("a1");
    worker.drain();

    assertThat(broker.topics()).containsSequence(FULL_RESULT);
    assertThat(answer().path("state").asText()).isEqualTo("done");
  }

  @Test
  void aQuickRunNeedsOneConnectionWhichIsClosedAtItsEnd() throws Exception {
    worker.receive(WorkerFixture.event(WorkerFixture.request("a1")));
    runs.start("a1", "bound");
    worker.drain();
    runs.finish("a1");
    worker.drain();
    assertThat(worker.bus.connectionsOpened).isEqualTo(1);
    assertThat(broker.connections).isEmpty();
  }

  @Test
  void anUnreadableResultStaysPendingAndDoesNotHoldUpOthers() throws Exception {
    runs.finish("broken");
    Files.delete(runs.resultFolder("broken").orElseThrow().resolve("plan.json"));
    runs.finish("a1");
    worker.drain();

    assertThat(broker.topics()).containsSequence(FULL_RESULT);
    assertThat(worker.publisher.needs("broken")).isTrue();
  }
}
