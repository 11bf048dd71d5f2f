package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.headroom.mqtt.internal.WorkerFixture.event;
import static org.headroom.mqtt.internal.WorkerFixture.replan;
import static org.headroom.mqtt.internal.WorkerFixture.request;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.model.FamilyId;
import org.headroom.paho.Message;
import org.headroom.protocol.Presence;
import org.headroom.protocol.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Repeats, replans and queued runs among workers that are all well. */
class SeveralWorkersTest {
  private static final String REPLY = WorkerFixture.CLIENT.topic();

  private PoolFixture pool;
  private FakeBroker broker;
  private WorkerFixture a;
  private WorkerFixture b;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    pool = new PoolFixture(folder);
    broker = pool.broker;
    a = pool.worker("a");
    b = pool.worker("b");
  }

  @Test
  void aRepeatOnAnotherWorkerIsAnsweredByTheOneThatHasTheRun() throws Exception {
    a.receive(event(request("r")));
    pool.finish("a", "r");
    broker.clearLog();
    b.receive(event(request("r"), REPLY));
    pool.pass(1);
    assertThat(broker.topics())
        .containsExactly(
            "t/runs/r/trace/1", "t/runs/r/trace/2", "t/runs/r/plan", "t/runs/r/status", REPLY);
    assertThat(pool.holders("r")).containsExactly("a");
    assertThat(pool.leftovers()).isEmpty();
  }

  @Test
  void ofTwoWorkersThatAcceptAnIdAtOnceOneLetsItGo() throws Exception {
    a.runs.beforeSubmit =
        request -> {
          try {
            b.receive(event(request("r")));
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
        };
    a.receive(event(request("r"), REPLY));
    assertThat(pool.holders("r")).containsExactly("b");
    pool.finish("b", "r");
    assertThat(broker.statuses(REPLY)).extracting(Status::worker).containsExactly("b");
  }

  @Test
  void aBrokenEventDoesNotOverwriteTheStatusOfAnotherWorkersRun() throws Exception {
    a.receive(event(request("r")));
    broker.clearLog();
    b.receive(event("{\"id\": \"r\"}"));
    assertThat(broker.topics()).containsExactly("t/rejected");
  }

  @Test
  void aReplanGoesToTheWorkerThatHasItsBase() throws Exception {
    pool.start("a", "r", request("r"));
    b.receive(event(replan("s", "r")));
    assertThat(broker.status("s"))
        .extracting(Status::state, Status::worker, Status::base)
        .containsExactly("queued", "a", "r");
    pool.pass(1);
    assertThat(pool.holders("s")).containsExactly("a");
  }

  @Test
  void aReplanWaitsForItsBaseWhileAnyWorkerHasUnrecordedEvents() throws Exception {
    b.receive(event(replan("s", "r")));
    a.intake.receive(event(request("r")), () -> {});
    for (int second = 0; second < 30; second++) {
      pool.clock.advanceSeconds(1);
      a.pool.tick();
      b.tick();
      pool.worker("c").tick();
    }
    assertThat(broker.status("s").phase()).isEqualTo("waiting for its base r");
    a.drain();
    a.runs.proveBound("r");
    pool.pass(3);
    assertThat(pool.holders("s")).containsExactly("a");
  }

  @Test
  void replansOfAnUnknownBaseOrOfEachOtherAreRejected() throws Exception {
    a.receive(event(replan("s", "unknown"), REPLY));
    a.receive(event(replan("x", "y")));
    b.receive(event(replan("y", "x")));
    b.receive(event(replan("z", "z")));
    pool.pass(6);
    for (String id : List.of("s", "x", "y", "z")) {
      assertThat(broker.status(id).state()).as(id).isEqualTo("rejected");
      assertThat(broker.owner(id)).isNull();
    }
    assertThat(broker.on(REPLY)).hasSize(1);
    assertThat(pool.leftovers()).isEmpty();
  }

  @Test
  void eachIdleWorkerIsGivenAQueuedRunWithItsReplyAddress() throws Exception {
    pool.start("a", "long", request("long"));
    for (String id : List.of("r1", "r2", "r3")) {
      a.receive(event(request(id), "replies/" + id));
    }
    pool.pass(10);
    assertThat(Stream.of("r1", "r2", "r3").map(pool::holders))
        .containsExactly(List.of("b"), List.of("c"), List.of("a"));
    pool.finish("b", "r1");
    assertThat(broker.on("replies/r1")).hasSize(1);
  }

  @Test
  void aBaseIsNotGivenAwayWhileItsReplanIsBeingRead() throws Exception {
    pool.start("a", "long", request("long"));
    a.receive(event(request("r")));
    a.pool.tick();
    a.bus.network =
        new FakeBus.Network() {
          @Override
          public void pause(long millis) throws InterruptedException {
            throw new InterruptedException("It waits for the base");
          }
        };
    a.runs.beforeSubmit =
        request -> {
          a.pool.receive(
              "b", Message.of("t/workers/b", broker.retained.get("t/workers/b").payload()));
          assertThatThrownBy(a.worker::review).hasMessage("It waits for the base");
        };
    a.receive(event(replan("s", "r")));
    pool.pass(5);
    assertThat(Stream.of("r", "s").map(pool::holders)).containsOnly(List.of("a"));
  }

  @Test
  void aRunThatStartsAtTheLastMomentStays() throws Exception {
    pool.start("a", "long", request("long"));
    a.receive(event(request("r")));
    a.runs.beforeWithdraw = () -> a.runs.proveBound("r");
    pool.pass(10);
    assertThat(broker.status("r"))
        .extracting(Status::state, Status::worker)
        .containsExactly("running", "a");
  }

  @Test
  void aRunGoesOnlyToAWorkerWithEverySolverAndTheSameFamilies() throws Exception {
    b.inventory = new Inventory(List.of("scip"), List.of(), List.of());
    pool.worker("c").inventory =
        new Inventory(List.of("highs"), List.of(), List.of(new FamilyId("permit", "1", "x")));
    pool.start("a", "long", request("long"));
    pool.pass(2);
    a.receive(event(request("r")));
    a.receive(new Presence("of-0.1.0", true, List.of("highs"), true, 0, 0, List.of(), null, null));
    pool.pass(10);
    assertThat(broker.owner("r")).isEqualTo("a");
    b.inventory = new Inventory(List.of("highs", "scip"), List.of(), List.of());
    pool.pass(3);
    assertThat(pool.holders("r")).containsExactly("b");
  }

  @Test
  void repeatsAndReplansOfABareClaimAreForwardedToItsWorker() throws Exception {
    broker.claim("r", "old");
    a.receive(event(request("r"), REPLY));
    a.receive(event(replan("s", "r")));
    assertThat(broker.forwardedTo("old"))
        .extracting(ForwardedEvent::run, ForwardedEvent::replies)
        .containsExactly(tuple("r", List.of(WorkerFixture.CLIENT)), tuple("s", List.of()));
    assertThat(a.runs.list()).isEmpty();
  }

  @Test
  void aRunThatAWorkerOfRelease010HandsOverIsAcceptedAndConfirmed() throws Exception {
    broker.claim("r", "a");
    a.intake.receive(forwarded(request("r") + " ".repeat(1 << 20), 1));
    a.drain();
    assertThat(pool.holders("r")).containsExactly("a");
    assertThat(broker.on("t/pool/receipts/old")).extracting(Message::text).containsExactly("s1");
    assertThat(a.folder.resolve("outbox")).isEmptyDirectory();
  }

  @Test
  void anEventThatKeepsBeingForwardedIsRejected() throws Exception {
    broker.claim("r", "old");
    a.intake.receive(forwarded(request("r"), 16));
    a.drain();
    assertThat(broker.on("t/rejected").get(0).text()).contains("The workers disagree");
  }

  @Test
  void aQueueThatCannotCopyItsRunsGetsBareClaimsAndItsRepeats() throws Exception {
    a.runs.movable = false;
    a.receive(event(request("r")));
    b.receive(event(request("r"), REPLY));
    pool.pass(5);
    pool.finish("a", "r");
    assertThat(broker.on(REPLY)).hasSize(1);
    assertThat(pool.holders("r")).containsExactly("a");
  }

  private static ForwardedEvent forwarded(String json, int hops) {
    return new ForwardedEvent("s1", "old", "a", "r", true, hops, json.getBytes(UTF_8), List.of());
  }
}
