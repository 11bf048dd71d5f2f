package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.headroom.paho.Filter;
import org.headroom.paho.Identity;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.headroom.protocol.Presence;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeadWorkerRecoveryTest {
  private final FakeBroker broker = new FakeBroker();
  private final List<Identity> resumed = new ArrayList<>();
  private final List<String> steps = new ArrayList<>();
  private final Deque<String> queuedIds = new ArrayDeque<>();
  private boolean refusesConnections;
  private boolean losesConnection;
  private WorkerFixture worker;
  private DeadWorkerRecovery recovery;

  /** The session of a dead worker. Each poll of it lets one thing happen. */
  private final class DeadSession implements Session {
    private final Receiver receiver;
    private int polls;

    DeadSession(Receiver receiver) {
      this.receiver = receiver;
    }

    @Override
    public boolean isLost() {
      if (worker.intake.hasWork()) {
        // The intake is slow: several quiet periods pass before it handles an event.
        if (++polls % 3 == 0) {
          handleEvents();
        }
      } else if (!queuedIds.isEmpty()) {
        String id = queuedIds.remove();
        receiver.receive(
            WorkerFixture.event(WorkerFixture.request(id)), () -> steps.add("acknowledge " + id));
      }
      return losesConnection;
    }

    private void handleEvents() {
      try {
        worker.drain();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Override
    public void unsubscribe(String topic) {
      steps.add("unsubscribe " + topic);
    }

    @Override
    public void close() {
      steps.add("close");
    }

    @Override
    public void publish(Message message) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void subscribe(Filter filter) {
      throw new UnsupportedOperationException();
    }
  }

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    worker = new WorkerFixture(broker, "w2", folder);
    recovery =
        new DeadWorkerRecovery(
            worker.bus.settings(),
            this::open,
            worker.pool,
            worker.intake,
            worker.clock,
            Duration.ZERO);
  }

  private Session open(Identity identity, Receiver receiver) throws IOException {
    resumed.add(identity);
    if (refusesConnections) {
      throw new IOException("not authorised");
    }
    return new DeadSession(receiver);
  }

  private static Presence online(String name) {
    return new Presence(name, true, List.of(), false, 0, 0, List.of(), List.of(), 60);
  }

  private void recoverAfter(int seconds) throws InterruptedException {
    worker.clock.advanceSeconds(seconds);
    recovery.recoverDuePeers();
  }

  @Test
  void resumesTheEventsSessionOnceFiveSecondsAfterTheLastWill() throws Exception {
    worker.receive(Presence.offline("dead"));

    recoverAfter(4);
    assertThat(resumed).isEmpty();
    recoverAfter(2);
    recoverAfter(60);
    assertThat(resumed).containsExactly(new Identity("t_dead_events", true, null));
  }

  @Test
  void keepsTheSessionOpenUntilEveryEventIsStoredAndAcknowledged() throws Exception {
    queuedIds.addAll(List.of("a1", "a2"));
    worker.receive(Presence.offline("dead"));

    recoverAfter(6);

    assertThat(steps)
        .containsExactly(
            "unsubscribe $share/headroom/t/scenarios", "acknowledge a1", "acknowledge a2", "close");
    assertThat(worker.runs.requests).containsOnlyKeys("a1", "a2");
  }

  @Test
  void stopsWhenTheOwnerTakesItsSessionBack() throws Exception {
    queuedIds.add("a1");
    losesConnection = true;
    worker.receive(Presence.offline("dead"));

    recoverAfter(6);

    assertThat(steps).containsExactly("unsubscribe $share/headroom/t/scenarios", "close");
  }

  @Test
  void leavesAWorkerThatReturnsInTime() throws Exception {
    worker.receive(Presence.offline("w3"));
    worker.receive(online("w3"));

    recoverAfter(6);

    assertThat(resumed).isEmpty();
  }

  @Test
  void onlyTheFirstOnlineWorkerByNameRecovers() throws Exception {
    worker.receive(online("w1"));
    worker.receive(online("w3"));
    worker.receive(Presence.offline("dead"));
    recoverAfter(6);
    assertThat(resumed).isEmpty();

    worker.receive(Presence.offline("w1"));
    recoverAfter(0);
    assertThat(resumed).extracting(Identity::clientId).containsExactly("t_dead_events");
  }

  @Test
  void recoversAgainAfterASecondDeathOrAReconnection() throws Exception {
    worker.receive(Presence.offline("w3"));
    recoverAfter(6);
    worker.receive(online("w3"));
    worker.receive(Presence.offline("w3"));
    recoverAfter(6);
    assertThat(resumed).hasSize(2);

    worker.pool.reconnected();
    recoverAfter(6);
    assertThat(resumed).hasSize(3);
  }

  @Test
  void aRefusedSessionDoesNotKeepItFromTheNext() throws Exception {
    refusesConnections = true;
    worker.receive(Presence.offline("w3"));
    worker.receive(Presence.offline("w4"));

    recoverAfter(6);

    assertThat(resumed)
        .extracting(Identity::clientId)
        .containsExactlyInAnyOrder("t_w3_events", "t_w4_events");
  }
}
