package org.headroom.paho.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.eclipse.paho.mqttv5.common.packet.MqttDataTypes;
import org.slf4j.LoggerFactory;

/**
 * Rewrites each packet from the broker into the plainest one of its type, since Paho's decoder
 * fails on many legal ones. So no text, property or reason code of a stranger's reaches Paho. What
 * the connection needs of them is put in its {@link Inbound}. Payloads pass as they arrive.
 */
final class PacketFilter extends InputStream {
  private static final int CONNACK = 2;
  private static final int PUBLISH = 3;
  private static final int PUBACK = 4;
  private static final int PUBREL = 6;
  private static final int SUBACK = 9;
  private static final int UNSUBACK = 11;
  private static final int PINGRESP = 13;
  private static final int DISCONNECT = 14;
  private static final int QOS_BITS = 0x06;

  /** How much is kept of a payload that is too large to hold: enough to find an event's id. */
  private static final int EXCERPT_BYTES = 65_536;

  private final InputStream in;
  private final Inbound inbound;
  private ByteArrayInputStream rewritten = new ByteArrayInputStream(new byte[0]);
  private int payloadToPass;
  private int payloadToSkip;

  PacketFilter(InputStream in, Inbound inbound) {
    this.in = new BufferedInputStream(in);
    this.inbound = inbound;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (rewritten.available() == 0 && payloadToPass == 0) {
      rewritten = new ByteArrayInputStream(nextPacket());
    }
    if (rewritten.available() > 0) {
      return rewritten.read(buffer, offset, length);
    }
    int count = in.read(buffer, offset, Math.min(length, payloadToPass));
    payloadToPass -= Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private byte[] nextPacket() throws IOException {
    Thread.currentThread().setUncaughtExceptionHandler(this::receiverDied);
    new PacketReader(in, payloadToSkip).skipRest();
    payloadToSkip = 0;
    int first = in.read(); // A timeout here goes to Paho, which then checks whether to stop.
    if (first < 0) {
      throw new EOFException();
    }
    PacketReader packet = new PacketReader(in, new PacketReader(in, 4).variableInteger());
    if (first >> 4 == PUBLISH) {
      return publish(first, packet);
    }
    byte[] body =
        switch (first >> 4) {
          case CONNACK -> connectionAnswer(packet);
          case PUBACK -> publishAnswer(packet);
          case SUBACK, UNSUBACK -> subscriptionAnswer(packet);
          case PUBREL -> ByteBuffer.allocate(2).putShort((short) packet.integer(2)).array();
          case PINGRESP -> new byte[0];
          case DISCONNECT -> throw disconnection(packet);
          default -> throw new ProtocolException("the broker sent a packet of type " + first / 16);
        };
    packet.skipRest();
    return packet(first, body, 0);
  }

  private void receiverDied(Thread thread, Throwable cause) {
    inbound.receiverDied();
    LoggerFactory.getLogger(PacketFilter.class).error("The MQTT receiver failed", cause);
  }

  private byte[] publish(int first, PacketReader packet) throws IOException {
    String topic = packet.string();
    boolean numbered = (first & QOS_BITS) != 0;
    short packetId = numbered ? (short) packet.integer(2) : 0;
    PacketProperties properties = PacketProperties.read(packet);
    String fault =
        properties.fault == null ? null : "Its properties are malformed: " + properties.fault + ".";
    payloadToPass = packet.remaining();
    if (payloadToPass > inbound.largestPayload()) {
      fault =
          "It has %d bytes, and this process has memory for messages of %d."
              .formatted(payloadToPass, inbound.largestPayload());
      payloadToPass = Math.min(EXCERPT_BYTES, inbound.largestPayload());
    }
    payloadToSkip = packet.remaining() - payloadToPass;
    byte[] key =
        inbound
            .keep(
                new Inbound.Header(topic, properties.responseTopic, properties.correlation, fault))
            .getBytes(UTF_8);
    ByteBuffer body = ByteBuffer.allocate(2 + key.length + (numbered ? 2 : 0) + 1);
    body.putShort((short) key.length).put(key);
    if (numbered) {
      body.putShort(packetId);
    }
    return packet(first, body.array(), payloadToPass); // The last byte, 0, is for no properties.
  }

  /**
   * Paho gets only the keep-alive. Without a Topic Alias Maximum it uses no aliases, and it needs
   * no Receive Maximum, since a connection publishes one message at a time.
   */
  private byte[] connectionAnswer(PacketReader packet) throws IOException {
    byte flags = (byte) packet.integer(1);
    int code = (int) packet.integer(1);
    PacketProperties properties = PacketProperties.read(packet);
    if (code != 0) {
      throw new IOException(
          code < Reason.FIRST_ERROR
              ? "the broker does not speak MQTT 5"
              : new Reason(code, properties.reasonString).describe());
    }
    if (properties.maximumPacketSize != null) {
      inbound.limitPackets(properties.maximumPacketSize);
    }
    return properties.serverKeepAlive == null
        ? new byte[] {flags, 0, 0}
        : ByteBuffer.allocate(6)
            .put(new byte[] {flags, 0, 3, PacketProperties.SERVER_KEEP_ALIVE})
            .putShort(properties.serverKeepAlive.shortValue())
            .array();
  }

  private byte[] publishAnswer(PacketReader packet) throws IOException {
    int packetId = (int) packet.integer(2);
    Reason reason = reason(packet);
    if (reason.code() >= Reason.FIRST_ERROR) {
      inbound.refused(packetId, reason);
    }
    return ByteBuffer.allocate(2).putShort((short) packetId).array();
  }

  /** A connection names one filter at a time, so there is one reason code. */
  private byte[] subscriptionAnswer(PacketReader packet) throws IOException {
    int packetId = (int) packet.integer(2);
    String remark = PacketProperties.read(packet).reasonString;
    int code = (int) packet.integer(1);
    if (code >= Reason.FIRST_ERROR) {
      inbound.refused(packetId, new Reason(code, remark));
    }
    return ByteBuffer.allocate(4).putShort((short) packetId).array();
  }

  private IOException disconnection(PacketReader packet) throws IOException {
    Reason reason = reason(packet);
    inbound.disconnected(reason);
    return new IOException(reason.describe());
  }

  private static Reason reason(PacketReader packet) throws IOException {
    int code = packet.remaining() == 0 ? 0 : (int) packet.integer(1);
    return new Reason(code, PacketProperties.read(packet).reasonString);
  }

  private static byte[] packet(int first, byte[] body, int payloadLength) {
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    packet.write(first);
    packet.writeBytes(MqttDataTypes.encodeVariableByteInteger(body.length + payloadLength));
    packet.writeBytes(body);
    return packet.toByteArray();
  }
}
