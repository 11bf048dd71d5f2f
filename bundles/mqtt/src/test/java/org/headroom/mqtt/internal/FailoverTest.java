package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.headroom.mqtt.internal.WorkerFixture.event;
import static org.headroom.mqtt.internal.WorkerFixture.replan;
import static org.headroom.mqtt.internal.WorkerFixture.request;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.FamilyId;
import org.headroom.api.run.RunTransfers;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Presence;
import org.headroom.protocol.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One story for each rule of docs/failover.md. */
class FailoverTest {
  private static final String REPLY = WorkerFixture.CLIENT.topic();
  private static final String BY_A = "{\"by\":\"a\"}";
  private static final String BY_B = "{\"by\":\"b\"}";

  @TempDir Path folder;
  private PoolFixture pool;
  private FakeBroker broker;

  @BeforeEach
  void start() throws Exception {
    pool = new PoolFixture(folder);
    broker = pool.broker;
    pool.start("a", "r", request("r"));
  }

  @Test
  void theStatusSaysOfflineAndAfterAMinuteAnotherWorkerFinishes() throws Exception {
    pool.kill("a");
    pool.pass(5);
    assertThat(broker.status("r"))
        .extracting(Status::state, Status::worker, Status::workerOnline, Status::phase)
        .containsExactly("queued", "a", false, "waiting for a, which is offline");
    pool.pass(55);
    assertThat(pool.holders("r")).containsExactly("a");
    pool.pass(5);
    assertThat(pool.holders("r")).containsExactly("a", "b");
    assertThat(broker.status("r"))
        .extracting(Status::worker, Status::workerOnline)
        .containsExactly("b", true);
    pool.finish("b", "r");
    assertThat(pool.plans("r")).containsExactly(BY_B);
    assertThat(broker.on(REPLY)).hasSize(1);
    assertThat(pool.leftovers()).isEmpty();
  }

  @Test
  void aWorkerThatIsBackInTimeKeepsItsRun() throws Exception {
    pool.kill("a");
    pool.pass(50);
    pool.restart("a");
    pool.pass(100);
    assertThat(pool.holders("r")).containsExactly("a");
    assertThat(broker.status("r"))
        .extracting(Status::state, Status::workerOnline)
        .containsExactly("running", true);
  }

  @Test
  void aWorkerThatWasCutOffWithNoLastWillPublishesNothingOfItsOwnResult() throws Exception {
    pool.worker("a").bus.cutOff();
    pool.worker("a").runs.finish("r", BY_A);
    pool.pass(65);
    assertThat(Presence.FORMAT.parse(broker.retained.get("t/workers/a").payload()).online())
        .isFalse();
    pool.worker("a").connect();
    pool.pass(1);
    pool.finish("b", "r");
    assertThat(pool.plans("r")).containsExactly(BY_B);
    assertThat(pool.holders("r")).containsExactly("b");
  }

  @Test
  void anOutageOfTheBrokerCountsAgainstNobody() throws Exception {
    List.of("a", "b", "c").forEach(pool::kill);
    pool.pass(600);
    pool.worker("b").connect();
    pool.pass(5);
    pool.worker("a").connect();
    pool.pass(100);
    assertThat(pool.holders("r")).containsExactly("a");
  }

  @Test
  void aResultThatWasPartlyPublishedIsCompletedAndNotSolvedAgain() throws Exception {
    pool.worker("a").bus.stopsAt = "t/runs/r/status"::equals;
    assertThatThrownBy(() -> pool.finish("a", "r")).isInstanceOf(InterruptedException.class);
    pool.kill("a");
    pool.pass(5);
    assertThat(broker.status("r"))
        .extracting(Status::state, Status::worker)
        .containsExactly("done", "b");
    assertThat(pool.plans("r")).containsExactly(BY_A);
    assertThat(broker.on("t/runs/r/trace/1").stream().map(Message::text).distinct()).hasSize(1);
    assertThat(broker.on(REPLY)).hasSize(1);
  }

  @Test
  void aCancelTakesEffectWhileTheWorkerIsOffline() throws Exception {
    pool.worker("a").bus.cutOff();
    pool.cancel("r"); // Before anybody knows.
    pool.pass(15);
    assertThat(broker.status("r"))
        .extracting(Status::state, Status::outcome)
        .containsExactly("cancelled", "no_plan");
    assertThat(broker.statuses(REPLY)).extracting(Status::state).containsExactly("cancelled");
    pool.worker("a").runs.finish("r");
    pool.restart("a");
    pool.pass(2);
    assertThat(pool.plans("r")).isEmpty();
    assertThat(pool.holders("r")).isEmpty();
    assertThat(pool.leftovers()).isEmpty();
  }

  @Test
  void aRepeatWhileTheWorkerIsOfflineHearsThatAndIsAnsweredInTheEnd() throws Exception {
    pool.kill("a");
    pool.pass(10);
    broker.clearLog();
    pool.worker("c").receive(event(request("r"), "replies/late"));
    pool.pass(2);
    assertThat(broker.statuses("t/runs/r/status"))
        .extracting(Status::workerOnline)
        .containsExactly(false);
    pool.pass(55);
    pool.finish("b", "r");
    assertThat(broker.on("replies/late")).hasSize(1);
  }

  @Test
  void onlyAWorkerWithTheSameFamiliesSolvesIt() throws Exception {
    List<FamilyId> other = List.of(new FamilyId("permit", "1.0.0", "sha256:ab"));
    pool.worker("b").inventory = new Inventory(List.of("highs"), List.of(), other);
    pool.kill("a");
    pool.pass(65);
    assertThat(pool.holders("r")).containsExactly("a", "c");
  }

  @Test
  void aWorkerWithTheSameSolversComesFirst() throws Exception {
    pool.worker("b").inventory = new Inventory(List.of("scip"), List.of(), List.of());
    pool.kill("a");
    pool.pass(70);
    assertThat(pool.holders("r")).containsExactly("a", "c");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRunIsSetAsideIfTwoWorkersGoDownBeforeItHasABound(boolean bound) throws Exception {
    for (String name : List.of("a", "b")) {
      pool.worker(name).runs.start("r", "relaxation");
      if (bound) {
        pool.worker(name).runs.proveBound("r");
      }
      pool.pass(1);
      pool.kill(name);
      pool.pass(65);
    }
    assertThat(broker.status("r").state()).isEqualTo(bound ? "queued" : "failed");
    assertThat(broker.status("r").errors().toString().contains("set aside")).isEqualTo(!bound);
    assertThat(pool.holders("r").contains("c")).isEqualTo(bound);
  }

  @Test
  void aRunWhoseCopyWasRefusedSaysSoAndWaitsForItsWorker() throws Exception {
    pool.worker("a").bus.refuses =
        message ->
            message.topic().startsWith("t/pool/copies/") ? RefusedException.Kind.OTHER : null;
    pool.start("a", "s", request("s"));
    assertThat(broker.status("s").warnings().get(0)).contains("No other worker", "t/pool/copies/s");
    pool.kill("a");
    pool.pass(100);
    assertThat(broker.status("s").detail()).contains("no copy");
    pool.restart("a");
    pool.finish("a", "s");
    assertThat(pool.plans("s")).containsExactly(BY_A);
  }

  @Test
  void aWorkerThatHasLostItsDiskTakesItsRunsFromTheirCopies() throws Exception {
    pool.kill("a");
    pool.replace("a", new WorkerFixture(broker, "a", folder.resolve("empty"), pool.clock));
    pool.pass(1);
    pool.finish("a", "r");
    assertThat(broker.on(REPLY)).hasSize(1);
  }

  @Test
  void aRenamedWorkerKeepsItsRuns() throws Exception {
    pool.start("a", "old", request("old"));
    pool.finish("a", "old");
    pool.kill("a");
    pool.replace("a", pool.worker("a").restartAs("z"));
    pool.pass(100);
    assertThat(pool.worker("a").runs.discarded).isEmpty();
    assertThat(List.of(broker.owner("r"), broker.owner("old"))).containsOnly("z");
  }

  @Test
  void aRunThatWasTakenOverAndPrunedIsNotPublishedByItsFirstWorker() throws Exception {
    pool.kill("a");
    pool.pass(65);
    pool.finish("b", "r");
    pool.worker("b").runs.prune("r");
    pool.worker("a").runs.finish("r", BY_A);
    pool.pass(1);
    pool.restart("a");
    pool.pass(1);
    assertThat(pool.plans("r")).containsExactly(BY_B);
    pool.worker("c").receive(event(request("r")));
    assertThat(pool.holders("r")).as("the id is free").containsExactly("c");
  }

  @Test
  void aRepeatOfARunThatEndedOnAWorkerThatIsGoneGetsTheRetainedPlan() throws Exception {
    pool.finish("a", "r");
    pool.kill("a");
    pool.worker("b").receive(event(request("r"), "replies/late"));
    pool.worker("b").receive(event("{\"id\": \"r\", \"case\": \"other\"}", "replies/other"));
    pool.pass(65);
    assertThat(broker.on("replies/late"))
        .singleElement()
        .extracting(Message::text)
        .asString()
        .contains(BY_A, "is gone", "\"blocks\":[]");
    assertThat(broker.statuses("replies/other"))
        .extracting(Status::state)
        .containsExactly("rejected");
    assertThat(pool.holders("r")).containsExactly("a");
    assertThat(pool.leftovers()).isEmpty();
  }

  @Test
  void aReplanOfSuchARunIsMadeFromItsRecordAndItsRetainedPlan() throws Exception {
    pool.finish("a", "r");
    pool.kill("a");
    pool.worker("c").receive(event(replan("s", "r")));
    pool.pass(70);
    assertThat(pool.worker("b").runs.remoteBases)
        .containsExactly(Map.entry("s", new RunTransfers.RemoteBase("origin of r", BY_A)));
  }

  @Test
  void aReplanGoesToTheWorkerThatHasTakenItsBase() throws Exception {
    pool.worker("a").receive(event(replan("s", "r")));
    pool.worker("b").bus.refuses =
        message -> message.topic().equals("t/pool/open/s") ? RefusedException.Kind.OTHER : null;
    pool.kill("a");
    pool.pass(66);
    pool.worker("b").bus.refuses = message -> null;
    pool.pass(10);
    assertThat(List.of(broker.owner("r"), broker.owner("s"))).containsOnly("b");
    assertThat(pool.holders("s")).containsExactly("a", "b");
  }

  @Test
  void aRunThatFollowsItsCaseIsTakenOverAfterItsEndUntilItIsCancelled() throws Exception {
    pool.start("a", "f", "{\"id\": \"f\", \"case\": \"mine\", \"follow\": true}");
    pool.finish("a", "f");
    pool.finish("a", "r");
    pool.worker("a").runs.replanned("f", "f.r3");
    pool.pass(1);
    pool.kill("a");
    pool.pass(55);
    assertThat(pool.holders("f")).containsExactly("a");
    pool.pass(10);
    assertThat(broker.status("f"))
        .extracting(Status::worker, Status::latest)
        .containsExactly("b", "f.r3");
    pool.restart("a");
    pool.cancel("f");
    pool.pass(3);
    assertThat(pool.holders("f")).containsExactly("b");
    assertThat(pool.plans("f")).containsExactly(BY_A);
    assertThat(pool.leftovers()).isEmpty();
  }

  @Test
  void aBrokerThatIsSetBackToBeforeATakeoverKeepsThePublishedResult() throws Exception {
    Map<String, Message> saved = Map.copyOf(broker.retained);
    pool.kill("a");
    pool.pass(65);
    pool.finish("b", "r");
    broker.retained.clear();
    broker.retained.putAll(saved);
    pool.worker("b").bus.cutOff();
    pool.worker("b").connect();
    pool.pass(100);
    assertThat(broker.status("r").state()).isEqualTo("done");
    assertThat(broker.retained.get("t/runs/r/plan").text()).isEqualTo(BY_B);
    assertThat(pool.leftovers()).isEmpty();
  }
}
