package org.headroom.broker.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.headroom.paho.Connection;
import org.headroom.paho.Filter;
import org.headroom.paho.Identity;
import org.headroom.paho.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ArtemisBrokerTest {
  private static final List<String> TOPICS =
      List.of("h/runs/a/plan", "h/runs/a.r1/plan", "h/runs/a/r1/plan", "h/workers/w.example.test");

  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

  private Connection connect(ArtemisBroker broker, String name, boolean persistent)
      throws Exception {
    return Connection.open(
        broker.endpoint(),
        new Identity(name, persistent, null),
        (message, acknowledge) -> {
          heard.add(message.topic());
          acknowledge.run();
        });
  }

  /** What has come, up to a last message that is sent behind it to the same subscription. */
  private List<String> heardBefore(Connection connection, String filter) throws Exception {
    String last = filter.replaceAll("[+#]", "last");
    connection.publish(Message.of(last, new byte[1]));
    List<String> topics = new ArrayList<>();
    for (String topic = heard.take(); !topic.equals(last); topic = heard.take()) {
      topics.add(topic);
    }
    connection.unsubscribe(filter);
    return topics;
  }

  private List<String> retained(Connection connection, String filter) throws Exception {
    connection.subscribe(Filter.state(filter));
    return heardBefore(connection, filter);
  }

  @Test
  void aSubscriberGetsARetainedMessageThatIsPublishedMeanwhile(@TempDir Path data)
      throws Exception {
    Settings settings = new Settings(InetAddress.getLoopbackAddress(), 0, data, "", "");
    Random random = new Random(1);
    try (ArtemisBroker broker = ArtemisBroker.start(settings);
        Connection sender = connect(broker, "sender", false);
        Connection subscriber = connect(broker, "subscriber", false)) {
      for (int round = 0; round < 60; round++) {
        String topic = "h/" + round / 2 + "/w"; // Each is published anew, then replaced.
        String filter = round % 4 < 2 ? topic : "h/" + round / 2 + "/+";
        long pauseNanos = random.nextInt(3_000_000);
        FutureTask<Boolean> publishing =
            new FutureTask<>(
                () -> {
                  LockSupport.parkNanos(pauseNanos);
                  sender.publish(Message.retained(topic, new byte[1]));
                  return true;
                });
        heard.clear();
        new Thread(publishing).start();
        LockSupport.parkNanos(random.nextInt(3_000_000));
        subscriber.subscribe(Filter.state(filter));
        publishing.get();
        assertThat(heard.poll(20, TimeUnit.SECONDS)).as("round " + round).isNotNull();
        subscriber.unsubscribe(filter);
      }
    }
  }

  @Test
  void aDotIsNoSeparatorInWhatIsRetainedOrQueuedAcrossARestart(@TempDir Path data)
      throws Exception {
    Settings settings = new Settings(InetAddress.getLoopbackAddress(), 0, data, "", "");
    try (ArtemisBroker broker = ArtemisBroker.start(settings)) {
      try (Connection away = connect(broker, "away", true)) {
        away.subscribe(Filter.events("h/runs/+/plan"));
      }
      try (Connection sender = connect(broker, "sender", false)) {
        for (String topic : TOPICS) {
          sender.publish(Message.retained(topic, topic.getBytes(UTF_8)));
        }
      }
    }
    try (ArtemisBroker broker = ArtemisBroker.start(settings);
        Connection back = connect(broker, "away", true)) {
      assertThat(heardBefore(back, "h/runs/+/plan")).containsExactly(TOPICS.get(0), TOPICS.get(1));
      assertThat(retained(back, "h/runs/+/plan"))
          .containsExactlyInAnyOrder(TOPICS.get(0), TOPICS.get(1));
      assertThat(retained(back, "h/runs/+/+/plan")).containsExactly(TOPICS.get(2));
      assertThat(retained(back, "h/runs/a.r1/#")).containsExactly(TOPICS.get(1));
      assertThat(retained(back, "+/workers/+")).containsExactly(TOPICS.get(3));
      assertThat(retained(back, "#")).containsExactlyInAnyOrderElementsOf(TOPICS);
    }
  }

  @Test
  void forgetsTopicsThatAreOverAndNothingElse(@TempDir Path data) throws Exception {
    Settings settings = new Settings(InetAddress.getLoopbackAddress(), 0, data, "", "");
    try (ArtemisBroker broker = ArtemisBroker.start(settings);
        Connection sender = connect(broker, "sender", false)) {
      try (Connection away = connect(broker, "away", true)) {
        away.subscribe(Filter.events("h/+/queued"));
        away.subscribe(Filter.events("h/+/later"));
      }
      sender.publish(Message.of("h/over/queued", new byte[1]));
      sender.publish(Message.retained("h/over/cleared", new byte[0]));
      sender.publish(Message.retained("h/kept/plan", new byte[1]));
      while (broker.topics().stream().anyMatch(topic -> topic.contains("over"))) {
        Thread.sleep(100);
      }
      sender.publish(Message.of("h/new/later", new byte[1]));
      assertThat(retained(sender, "h/+/plan")).containsExactly("h/kept/plan");
      try (Connection back = connect(broker, "away", true)) {
        assertThat(back.resumed()).isTrue();
        assertThat(List.of(heard.take(), heard.take()))
            .containsExactlyInAnyOrder("h/over/queued", "h/new/later");
      }
    }
  }
}
