package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.headroom.api.model.FamilyId;
import org.headroom.paho.Message;
import org.headroom.protocol.Presence;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerPoolTest {
  private final FakeBroker broker = new FakeBroker();
  private WorkerFixture worker;
  private WorkerPool pool;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    worker = new WorkerFixture(broker, "w1", folder);
    pool = worker.pool;
  }

  private void goOnline() throws InterruptedException {
    pool.listeningOn(worker.bus);
    pool.tick();
  }

  private static Presence idle(String name, String... solvers) {
    return new Presence(name, true, List.of(solvers), true, 0, 0, List.of(), List.of());
  }

  private static Presence busy(String name, int queued) {
    return new Presence(name, true, List.of("highs"), false, 1, queued, List.of(), List.of());
  }

  private int presencesAfterTick() throws InterruptedException {
    broker.clearLog();
    pool.tick();
    return broker.on("t/workers/w1").size();
  }

  @Test
  void reportsItselfOnlineOnlyWhileSubscribedToTheScenarios() throws Exception {
    assertThat(presencesAfterTick()).isZero();

    pool.listeningOn(worker.bus);
    worker.bus.lost = true;
    assertThat(presencesAfterTick()).isZero();

    worker.bus.lost = false;
    assertThat(presencesAfterTick()).isEqualTo(1);
  }

  @Test
  void saysOnceThatItIsOfflineWhileItCannotReceive() throws Exception {
    goOnline();
    worker.bus.lost = true;
    for (int second = 0; second < 10; second++) {
      pool.tick();
      worker.clock.advanceSeconds(1);
    }
    worker.bus.lost = false;
    pool.tick();

    assertThat(broker.on("t/workers/w1"))
        .extracting(message -> Presence.FORMAT.parse(message.payload()).online())
        .containsExactly(true, false, true);
  }

  @Test
  void publishesItsPresenceWhenItChanges() throws Exception {
    goOnline();
    assertThat(presencesAfterTick()).isZero();

    worker.runs.fail("ended");
    worker.runs.start("a1", "bound");
    worker.runs.queue("a2");
    worker.runs.queue("a3");
    worker.inventory = new WorkerPool.Inventory(List.of("scip"), List.of("bad slots"), List.of());
    pool.tick();

    assertThat(Presence.FORMAT.parse(broker.retained.get("t/workers/w1").payload()))
        .isEqualTo(
            new Presence(
                "w1", true, List.of("scip"), false, 1, 2, List.of("bad slots"), List.of()));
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
  void handsARunOnlyToAnIdlePeerThatHasEverySolver() throws Exception {
    worker.runs.queue("a1");
    goOnline();

    worker.receive(busy("busy", 0));
    worker.receive(idle("no-solver"));
    worker.receive(idle("other-solver", "scip"));
    worker.receive(idle("able", "highs", "scip"));

    assertThat(broker.topics())
        .filteredOn(topic -> topic.startsWith("t/pool/"))
        .containsExactly("t/pool/parcels/able");
  }

  @Test
  void aRetainedPresenceMayBeStaleAndGetsNoRun() throws Exception {
    worker.runs.queue("a1");
    goOnline();

    pool.receive(
        "w2", Message.retained("t/workers/w2", Presence.FORMAT.bytes(idle("w2", "highs"))));
    worker.drain();

    assertThat(pool.onlinePeers()).containsExactly("w2");
    assertThat(broker.forwardedTo("w2")).isEmpty();
  }

  @Test
  void resendsTheOutboxOnceItsReceiverIsOnline() throws Exception {
    worker.outbox.send(worker.outbox.store("w2", "a1", false, 1, new byte[0], List.of()));
    worker.clock.advanceSeconds(11);
    pool.tick();
    assertThat(broker.forwardedTo("w2")).hasSize(1);

    worker.receive(busy("w2", 0));
    pool.tick();
    assertThat(broker.forwardedTo("w2")).hasSize(2);
  }

  @Test
  void namesItsFamiliesAndHandsARunOnlyToAPeerWithTheSame() throws Exception {
    List<FamilyId> families = List.of(new FamilyId("permit", "1.0.0", "sha256:ab"));
    worker.inventory = new WorkerPool.Inventory(List.of("highs"), List.of(), families);
    worker.runs.queue("a1");
    goOnline();

    worker.receive(idle("without", "highs"));
    worker.receive(new Presence("same", true, List.of("highs"), true, 0, 0, List.of(), families));

    assertThat(broker.topics())
        .filteredOn(topic -> topic.startsWith("t/pool/"))
        .containsExactly("t/pool/parcels/same");
  }
}
