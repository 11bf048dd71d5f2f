package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.headroom.api.run.RunStatus;
import org.headroom.paho.Message;
import org.headroom.protocol.Presence;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerPoolTest {
  private final FakeBroker broker = new FakeBroker();
  private final FakeBus events = broker.connect("w1");
  private WorkerFixture worker;
  private WorkerPool pool;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    worker = new WorkerFixture(broker, "w1", folder);
    pool = worker.pool;
  }

  private void goOnline() throws InterruptedException {
    pool.listeningOn(events);
    pool.tick();
  }

  private static Presence idle(String name, String... solvers) {
    return new Presence(name, true, List.of(solvers), true, 0, 0, List.of(), List.of(), 60);
  }

  private static Presence busy(String name, int queued) {
    return new Presence(name, true, List.of("highs"), false, 1, queued, List.of(), List.of(), 60);
  }

  private int presencesAfterTick() throws InterruptedException {
    broker.clearLog();
    pool.tick();
    return broker.on("t/workers/w1").size();
  }

  @Test
  void reportsItselfOnlineOnlyWhileSubscribedToTheScenarios() throws Exception {
    assertThat(presencesAfterTick()).isZero();

    pool.listeningOn(events);
    events.lost = true;
    assertThat(presencesAfterTick()).isZero();

    events.lost = false;
    assertThat(presencesAfterTick()).isEqualTo(1);
  }

  @Test
  void saysOnceThatItIsOfflineWhileItCannotReceive() throws Exception {
    goOnline();
    events.lost = true;
    for (int second = 0; second < 10; second++) {
      pool.tick();
      worker.clock.advanceSeconds(1);
    }
    events.lost = false;
    pool.tick();

    assertThat(broker.on("t/workers/w1"))
        .extracting(message -> Presence.FORMAT.parse(message.payload()).online())
        .containsExactly(true, false, true);
  }

  @Test
  void publishesItsPresenceWhenItChanges() throws Exception {
    goOnline();
    assertThat(presencesAfterTick()).isZero();

    worker.runs.stop("ended", RunStatus.State.FAILED);
    worker.runs.start("a1", "bound");
    worker.runs.queue("a2");
    worker.runs.queue("a3");
    worker.inventory = new Inventory(List.of("scip"), List.of("bad slots"), List.of());
    pool.tick();

    assertThat(Presence.FORMAT.parse(broker.retained.get("t/workers/w1").payload()))
        .isEqualTo(
            new Presence(
                "w1", true, List.of("scip"), false, 1, 2, List.of("bad slots"), List.of(), 60));
  }

  @Test
  void correctsALateLastWillOfItsOwn() throws Exception {
    goOnline();
    worker.receive(Presence.offline("w1"));

    assertThat(presencesAfterTick()).isEqualTo(1);
    assertThat(pool.peers()).isEmpty();
  }

  @Test
  void aReconnectionRepublishesAndCountsEveryPeerAsOffline() throws Exception {
    goOnline();
    worker.receive(idle("w2"));

    pool.reconnected();

    assertThat(pool.onlinePeers()).isEmpty();
    assertThat(presencesAfterTick()).isEqualTo(1);
  }

  @Test
  void tracksSinceWhenAPeerHasBeenOnlineOrOffline() throws Exception {
    Instant joined = worker.clock.instant();
    worker.receive(idle("w2"));
    worker.clock.advanceSeconds(5);
    worker.receive(busy("w2", 1));
    assertThat(pool.peers().get("w2")).isEqualTo(new WorkerPool.Peer(busy("w2", 1), joined));
    assertThat(pool.onlinePeers()).containsExactly("w2");

    worker.receive(Presence.offline("w2"));
    assertThat(pool.peers().get("w2").since()).isEqualTo(joined.plusSeconds(5));
    assertThat(pool.onlinePeers()).isEmpty();

    pool.receive("w2", Message.retained("t/workers/w2", new byte[0]));
    assertThat(pool.peers()).isEmpty();
  }

  @Test
  void repeatsItsPresenceEveryTwoSecondsWhileItHasAQueueAndAPeer() throws Exception {
    worker.runs.queue("a1");
    goOnline();
    worker.clock.advanceSeconds(3);
    assertThat(presencesAfterTick()).as("alone").isZero();

    worker.receive(busy("w2", 0));
    assertThat(presencesAfterTick()).isEqualTo(1);
    worker.clock.advanceSeconds(1);
    assertThat(presencesAfterTick()).isZero();
    worker.clock.advanceSeconds(2);
    assertThat(presencesAfterTick()).isEqualTo(1);
  }

  @Test
  void anIdleWorkerRespondsToAPeerWithAQueue() throws Exception {
    goOnline();

    worker.receive(busy("w2", 0));
    assertThat(presencesAfterTick()).isZero();
    worker.receive(busy("w2", 3));
    assertThat(presencesAfterTick()).isEqualTo(1);
  }

  @Test
  void aRetainedPresenceMayBeStaleAndGetsNoRun() throws Exception {
    worker.runs.proveBound("long");
    worker.runs.queue("a1");
    goOnline();

    pool.receive(
        "w2", Message.retained("t/workers/w2", Presence.FORMAT.bytes(idle("w2", "highs"))));
    worker.drain();

    assertThat(pool.onlinePeers()).containsExactly("w2");
    worker.worker.review();
    assertThat(broker.owner("a1")).isEqualTo("w1");
    worker.receive(idle("w2", "highs"));
    worker.worker.review();
    assertThat(broker.owner("a1")).isEqualTo("w2");
  }
}
