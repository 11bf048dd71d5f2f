package org.headroom.paho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.headroom.paho.Packets.bytes;
import static org.headroom.paho.Packets.packet;
import static org.headroom.paho.Packets.sized;
import static org.headroom.paho.Packets.string;
import static org.headroom.paho.Packets.twoBytes;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.headroom.paho.RefusedException.Kind;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ConnectionTest implements Receiver, Link.Observer {
  private static final Identity CLIENT = new Identity("c", false, null);
  private static final Message SMALL = Message.of("t", bytes(1));

  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
  private ScriptedBroker broker;

  @BeforeEach
  void start() throws IOException {
    broker = new ScriptedBroker();
  }

  @AfterEach
  void stop() throws IOException {
    broker.close();
  }

  @Override
  public void receive(Message message, Runnable acknowledge) {
    if (message.topic().equals("overflow")) {
      throw new StackOverflowError();
    }
    heard.add(message.topic());
  }

  @Override
  public void unreadable(Message excerpt, String fault, Runnable acknowledge) {
    heard.add(excerpt.payload().length + " bytes. " + fault);
  }

  @Override
  public void connected(Connection connection) {}

  @Override
  public void down(String reason) {}

  private Connection open() throws Exception {
    return Connection.open(broker.endpoint("127.0.0.1"), CLIENT, this);
  }

  private static RefusedException refusal(Connection connection, Message message) {
    return catchThrowableOfType(RefusedException.class, () -> connection.publish(message));
  }

  private RefusedException refusalOverALink() {
    try (Link link = new Link(broker.endpoint("127.0.0.1"), CLIENT, this, this)) {
      link.start();
      return catchThrowableOfType(RefusedException.class, () -> link.publish(SMALL));
    }
  }

  @Test
  void aHostNameMayHaveAnUnderscore() throws Exception {
    assumeTrue(System.getProperty("jdk.net.hosts.file") != null, "The build names a hosts file.");
    try (Connection connection = Connection.open(broker.endpoint("my_broker"), CLIENT, this)) {
      connection.publish(SMALL);
    }
    assertThat(broker.publishes).hasValue(1);
  }

  @Test
  void aReceiveMaximumOfOneOrOfFiftyThousandIsKept() throws Exception {
    for (int maximum : new int[] {1, 50_000}) {
      broker.connectionAnswer = packet(0x20, bytes(0, 0), sized(bytes(0x21), twoBytes(maximum)));
      try (Connection connection = open()) {
        assertThat(IntStream.range(0, 50).parallel().mapToObj(i -> refusal(connection, SMALL)))
            .containsOnlyNulls();
      }
    }
    assertThat(broker.publishes).hasValue(100);
  }

  @Test
  void anAnnouncedLimitCountsEveryByteOfThePacket() throws Exception {
    broker.connectionAnswer = packet(0x20, bytes(0, 0), sized(bytes(0x27, 0, 0, 0, 100)));
    try (Connection connection = open()) {
      // Type 1, length 1, topic 3, identifier 2, properties 1 + 3 + 40: that leaves 49.
      connection.publish(new Message("t", new byte[49], false, null, new byte[40]));
      assertThat(refusal(connection, new Message("t", new byte[50], false, null, new byte[40])))
          .hasMessage("The broker refused the message for t: It is over the limit of 100 bytes.");

      broker.send(packet(0x30, string("larger"), sized(), new byte[200]));
      assertThat(heard.take()).as("the limit is on what the client sends").isEqualTo("larger");
    }
  }

  @Test
  void aRefusalLeavesTheConnectionUp() throws Exception {
    try (Connection connection = open()) {
      broker.publishAnswer = id -> packet(0x40, id, bytes(0x95));
      assertThat(refusal(connection, SMALL).kind()).isEqualTo(Kind.SIZE);
      broker.publishAnswer =
          id -> packet(0x40, id, bytes(0x87), sized(bytes(0x1F), string("a\nb")));
      assertThat(refusal(connection, SMALL).reason()).isEqualTo("Not authorized (a b)");
      assertThat(refusal(connection, Message.of("\uFFFF", bytes())).kind()).isEqualTo(Kind.OTHER);
      assertThat(connection.isLost()).isFalse();
    }
  }

  @Test
  void aRefusedLoginSaysWhy() {
    broker.connectionAnswer = packet(0x20, bytes(0, 0x86), sized(bytes(0x1F), string("no\tway")));
    assertThatThrownBy(this::open).hasMessage("Bad user name or password (no way)");
  }

  @Test
  void aMessageThatCannotBeReadOrHandledDoesNotStopTheNext() throws Exception {
    try (Connection connection = open()) {
      broker.send(packet(0x32, string("t"), twoBytes(1), sized(bytes(0x7A, 5)), new byte[7]));
      broker.send(packet(0x32, string("overflow"), twoBytes(2), sized()));
      broker.send(packet(0x32, string("next"), twoBytes(3), sized()));

      assertThat(heard.take())
          .isEqualTo("7 bytes. Its properties are malformed: MQTT 5 has no property 122.");
      assertThat(broker.acknowledged.take()).isEqualTo(2);
      assertThat(heard.take()).isEqualTo("next");
      assertThat(connection.isLost()).isFalse();
    }
  }

  @Test
  void aMessageTooLargeForTheMemoryIsCutShort() throws Exception {
    long size = Runtime.getRuntime().maxMemory() / 8 + 1;
    assumeTrue(size < 50_000_000, "The build gives these tests a small heap.");
    try (Connection connection = open()) {
      broker.send(packet(0x30, string("t"), sized(), new byte[(int) size]));
      broker.send(packet(0x30, string("next"), sized()));

      assertThat(heard.take()).startsWith("65536 bytes. It has " + size + " bytes");
      assertThat(heard.take()).isEqualTo("next");
      assertThat(connection.isLost()).isFalse();
    }
  }

  @Test
  void aBrokerThatHangsUpOverAMessageGetsItFiveTimes() {
    broker.publishAnswer = id -> ScriptedBroker.HANG_UP;
    assertThat(refusalOverALink().kind()).isEqualTo(Kind.DISCONNECTION);
    assertThat(broker.publishes).hasValue(5);
  }

  @Test
  void aDisconnectionThatBlamesTheMessageIsARefusal() {
    broker.publishAnswer = id -> packet(0xE0, bytes(0x87), sized(bytes(0x1F), string("\n")));
    assertThat(refusalOverALink().reason()).startsWith("Not authorized");
    assertThat(broker.publishes).hasValue(1);
  }

  @Test
  void aShutdownOrABriefQuotaIsNoRefusal() {
    broker.publishAnswer =
        id ->
            switch (broker.publishes.get()) {
              case 1, 2, 3 -> packet(0xE0, bytes(0x8B));
              case 4 -> packet(0x40, id, bytes(0x97));
              default -> packet(0x40, id);
            };
    assertThat(refusalOverALink()).isNull();
    assertThat(broker.publishes).hasValue(5);
  }
}
