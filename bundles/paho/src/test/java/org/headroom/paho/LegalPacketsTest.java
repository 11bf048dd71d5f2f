package org.headroom.paho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.headroom.paho.Packets.binary;
import static org.headroom.paho.Packets.bytes;
import static org.headroom.paho.Packets.join;
import static org.headroom.paho.Packets.packet;
import static org.headroom.paho.Packets.sized;
import static org.headroom.paho.Packets.string;
import static org.headroom.paho.Packets.twoBytes;
import static org.headroom.paho.Packets.variable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever legal packets a broker sends, the connection lives, and loses nothing that it uses. */
@Timeout(120)
class LegalPacketsTest {
  private static final int[] CHARACTERS = {
    'a', '/', ' ', '\n', '\t', 0x01, 0x1B, 0x7F, 0x85, 0xE9, 0xFDD0, 0xFEFF, 0xFFFF, 0x1F600,
    0x1FFFE
  };
  private static final int[] SIZES = {0, 1, 127, 128, 16_383, 32_767, 32_768, 40_000, 65_535};
  private static final int[] PUBLISH_CODES = {0, 0x10, 0x80, 0x83, 0x87, 0x90, 0x91, 0x97, 0x99};
  private static final int[] SUBSCRIBE_CODES = {0, 1, 0x80, 0x87, 0x8F, 0x97, 0x9E, 0xA1, 0xA2};

  private final Random random = new Random();
  private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void everyPacketIsRead(long seed) throws Exception {
    random.setSeed(seed);
    try (ScriptedBroker broker = new ScriptedBroker()) {
      broker.connectionAnswer = connectionAnswer();
      Receiver receiver =
          (message, acknowledge) -> {
            received.add(message);
            acknowledge.run();
          };
      try (Connection connection =
          Connection.open(broker.endpoint("127.0.0.1"), new Identity("c", false, null), receiver)) {
        assertThat(connection.resumed()).isTrue();
        for (int round = 0; round < 50; round++) {
          receives(broker);
          learnsTheAnswers(broker, connection);
        }
        assertThat(connection.isLost()).isFalse();
      }
    }
  }

  private void receives(ScriptedBroker broker) throws Exception {
    Message sent =
        new Message(
            "t" + text(),
            data(),
            random.nextBoolean(),
            random.nextBoolean() ? "r" + text() : null,
            random.nextBoolean() ? data() : null);
    int qos = random.nextInt(2);
    int id = 1 + random.nextInt(65_535);
    List<byte[]> properties =
        some(
            bytes(0x01, 0),
            join(bytes(0x02), twoBytes(random.nextInt()), twoBytes(random.nextInt())),
            join(bytes(0x03), string(text())),
            join(bytes(0x0B), variable(1 + random.nextInt(268_435_455))),
            join(bytes(0x0B), variable(1)));
    if (sent.responseTopic() != null) {
      properties.add(join(bytes(0x08), string(sent.responseTopic())));
    }
    if (sent.correlation() != null) {
      properties.add(join(bytes(0x09), binary(sent.correlation())));
    }
    byte[] packet =
        packet(
            0x30 | qos * (random.nextBoolean() ? 10 : 2) | (sent.retained() ? 1 : 0),
            string(sent.topic()),
            qos == 0 ? bytes() : twoBytes(id),
            shuffled(properties),
            sent.payload());
    int cut = 1 + random.nextInt(packet.length - 1);
    broker.send(Arrays.copyOf(packet, cut));
    broker.send(Arrays.copyOfRange(packet, cut, packet.length));

    Message got = received.take();
    assertThat(got.topic()).isEqualTo(sent.topic());
    assertThat(got.payload()).isEqualTo(sent.payload());
    assertThat(got.retained()).isEqualTo(sent.retained());
    assertThat(got.responseTopic()).isEqualTo(sent.responseTopic());
    assertThat(got.correlation()).isEqualTo(sent.correlation());
    if (qos == 1) {
      assertThat(broker.acknowledged.take()).isEqualTo(id);
    }
  }

  private void learnsTheAnswers(ScriptedBroker broker, Connection connection) {
    int published = pick(PUBLISH_CODES);
    int subscribed = pick(SUBSCRIBE_CODES);
    byte[] remarks = shuffled(some(join(bytes(0x1F), string(text()))));
    byte[] ending = random.nextBoolean() ? remarks : bytes();
    broker.publishAnswer = id -> packet(0x40, id, bytes(published), ending);
    broker.subscribeAnswer = id -> packet(0x90, id, remarks, bytes(subscribed));
    refusedIf(published, catchThrowable(() -> connection.publish(Message.of("t", bytes(1)))));
    refusedIf(subscribed, catchThrowable(() -> connection.subscribe(Filter.events("t"))));
  }

  private static void refusedIf(int code, Throwable thrown) {
    if (code < 0x80) {
      assertThat(thrown).isNull();
    } else {
      assertThat(thrown).isInstanceOf(RefusedException.class).message().doesNotContain("\n");
    }
  }

  private byte[] connectionAnswer() {
    List<byte[]> properties =
        some(
            bytes(0x11, 255, 255, 255, 255),
            join(bytes(0x13), twoBytes(65_535)),
            join(bytes(0x1A), string(text())),
            join(bytes(0x1F), string(text())),
            join(bytes(0x22), twoBytes(pick(SIZES))),
            bytes(0x24, 1),
            bytes(0x25, 1),
            bytes(0x27, 255, 255, 255, 255),
            bytes(0x28, 1, 0x29, 0, 0x2A, 1));
    properties.add(join(bytes(0x21), twoBytes(32_768 + random.nextInt(32_768))));
    return packet(0x20, bytes(1, 0), shuffled(properties));
  }

  /** Some of these properties, and up to three user properties. */
  private List<byte[]> some(byte[]... choices) {
    List<byte[]> chosen = new ArrayList<>(List.of(choices));
    chosen.removeIf(choice -> random.nextBoolean());
    for (int i = random.nextInt(4); i > 0; i--) {
      chosen.add(join(bytes(0x26), string(text()), string(text())));
    }
    return chosen;
  }

  private byte[] shuffled(List<byte[]> properties) {
    Collections.shuffle(properties, random);
    return sized(properties.toArray(byte[][]::new));
  }

  private String text() {
    StringBuilder text = new StringBuilder(random.nextInt(10) == 0 ? "x".repeat(65_000) : "");
    for (int i = random.nextInt(8); i > 0; i--) {
      text.appendCodePoint(pick(CHARACTERS));
    }
    return text.toString();
  }

  private byte[] data() {
    byte[] data = new byte[pick(SIZES)];
    random.nextBytes(data);
    return data;
  }

  private int pick(int[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
