package org.headroom.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Instant;
import org.headroom.protocol.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the soak's events. It writes its own MQTT 5 packets, since Paho can neither write every
 * legal property nor tell when the broker had no subscriber. An event is sent again only if the
 * broker did not take it, so one that a worker loses stays lost.
 */
final class SoakSender implements AutoCloseable {
  private static final Topics TOPICS = new Topics(Topics.DEFAULT_PREFIX);
  private static final int CONNECT = 0x10;
  private static final int PUBLISH_AT_QOS_1 = 0x32;
  private static final int PUBACK = 0x40;
  private static final int RESPONSE_TOPIC = 0x08;
  private static final int CORRELATION_DATA = 0x09;
  private static final int USER_PROPERTY = 0x26;

  /** MQTT lets a broker disconnect over a control character in a property, as Mosquitto does. */
  private static final int MOST_DISCONNECTIONS = 3;

  /** A packet from the broker, with its reason code if it is a PUBACK. */
  private record Reply(int type, int reason) {}

  private final int port;
  private @Nullable Socket socket;
  private int sentAgain;
  private int refusedProperties;

  SoakSender(int port) {
    this.port = port;
  }

  /** Returns once the broker has dealt the event to a worker's session. */
  void send(SoakEvent event) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(Build.TIMEOUT);
    String property = event.userProperty();
    int disconnections = 0;
    for (int attempt = 0; Instant.now().isBefore(deadline); attempt++) {
      sentAgain += attempt == 1 ? 1 : 0;
      try {
        Socket open = connected();
        disconnections++;
        Reply reply = exchange(open, PUBLISH_AT_QOS_1, publish(event, property));
        if (reply.equals(new Reply(PUBACK, 0))) {
          return;
        }
        disconnections -= reply.type() == PUBACK ? 1 : 0;
      } catch (IOException brokerAway) {
        close();
      }
      if (disconnections == MOST_DISCONNECTIONS && property != null) {
        refusedProperties++;
        property = null;
      }
      Thread.sleep(50);
    }
    throw new IOException("The broker does not take " + event.describe());
  }

  String summary() {
    return ("%d events were sent again because the broker did not take them, %d of them without a"
            + " user property that it would not pass on")
        .formatted(sentAgain, refusedProperties);
  }

  private Socket connected() throws IOException {
    if (socket == null) {
      socket = new Socket(InetAddress.getLoopbackAddress(), port);
      socket.setTcpNoDelay(true);
      socket.setSoTimeout((int) Build.TIMEOUT.toMillis());
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      field(body, "MQTT".getBytes(UTF_8));
      body.writeBytes(new byte[] {5, 2, 0, 0, 0}); // A clean start, no keep-alive, no properties.
      field(body, "soak-sender".getBytes(UTF_8));
      exchange(socket, CONNECT, body);
    }
    return socket;
  }

  private static ByteArrayOutputStream publish(SoakEvent event, @Nullable String property) {
    ByteArrayOutputStream properties = new ByteArrayOutputStream();
    if (event.correlation() != null) {
      properties.write(RESPONSE_TOPIC);
      field(properties, (TOPICS.prefix() + "/replies/" + event.serial()).getBytes(UTF_8));
      properties.write(CORRELATION_DATA);
      field(properties, event.correlation());
    }
    if (property != null) {
      properties.write(USER_PROPERTY);
      field(properties, "note".getBytes(UTF_8));
      field(properties, property.getBytes(UTF_8));
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    field(body, TOPICS.scenarios().getBytes(UTF_8));
    body.writeBytes(new byte[] {0, 1}); // The packet's identifier: one is in flight at a time.
    withLength(body, properties);
    body.writeBytes(event.payload());
    return body;
  }

  private static Reply exchange(Socket socket, int type, ByteArrayOutputStream body)
      throws IOException {
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    packet.write(type);
    withLength(packet, body);
    packet.writeTo(socket.getOutputStream());
    DataInputStream in = new DataInputStream(socket.getInputStream());
    int replyType = in.readUnsignedByte();
    byte[] reply = new byte[in.readUnsignedByte()]; // Mosquitto's replies are under 128 bytes.
    in.readFully(reply);
    return new Reply(replyType, reply.length > 2 ? reply[2] & 0xFF : 0);
  }

  private static void field(ByteArrayOutputStream out, byte[] value) {
    out.write(value.length >> 8);
    out.write(value.length);
    out.writeBytes(value);
  }

  private static void withLength(ByteArrayOutputStream out, ByteArrayOutputStream content) {
    int left = content.size();
    for (; left > 0x7F; left >>= 7) {
      out.write(left | 0x80);
    }
    out.write(left);
    out.writeBytes(content.toByteArray());
  }

  @Override
  public void close() throws IOException {
    if (socket != null) {
      socket.close();
      socket = null;
    }
  }
}
