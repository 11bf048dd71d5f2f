package org.headroom.paho;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Writes MQTT 5's data types by hand, so that tests can send what Paho would not. */
final class Packets {
  private Packets() {}

  static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  static byte[] join(byte[]... pieces) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] piece : pieces) {
      all.writeBytes(piece);
    }
    return all.toByteArray();
  }

  static byte[] twoBytes(int value) {
    return bytes(value >> 8, value);
  }

  static byte[] variable(int value) {
    return value < 128 ? bytes(value) : join(bytes(value | 128), variable(value >> 7));
  }

  static byte[] binary(byte[] data) {
    return join(twoBytes(data.length), data);
  }

  static byte[] string(String text) {
    return binary(text.getBytes(UTF_8));
  }

  /** The pieces after their length, as in a list of properties. */
  static byte[] sized(byte[]... pieces) {
    byte[] all = join(pieces);
    return join(variable(all.length), all);
  }

  static byte[] packet(int first, byte[]... pieces) {
    return join(bytes(first), sized(pieces));
  }
}
