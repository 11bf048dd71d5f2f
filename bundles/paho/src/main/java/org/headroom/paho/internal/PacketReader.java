package org.headroom.paho.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;

/**
 * Reads MQTT's data types from a stretch of a stream. Reading past the stretch's end is a {@link
 * ProtocolException}. It waits through the socket's timeouts: the keep-alive closes a dead socket.
 */
final class PacketReader {
  private static final int SKIP_BYTES = 8192;

  private final InputStream in;
  private int remaining;

  PacketReader(InputStream in, int length) {
    this.in = in;
    remaining = length;
  }

  int remaining() {
    return remaining;
  }

  /** An unsigned big-endian integer of this many bytes. */
  long integer(int size) throws IOException {
    long value = 0;
    for (byte each : bytes(size)) {
      value = value << 8 | (each & 0xFF);
    }
    return value;
  }

  int variableInteger() throws IOException {
    int value = 0;
    for (int shift = 0; shift < 28; shift += 7) {
      int digit = (int) integer(1);
      value |= (digit & 0x7F) << shift;
      if (digit < 0x80) {
        return value;
      }
    }
    throw new ProtocolException("a length has more than four bytes");
  }

  byte[] binary() throws IOException {
    return bytes((int) integer(2));
  }

  String string() throws IOException {
    return new String(binary(), UTF_8);
  }

  /** The next bytes as a stretch of their own, which must be read or skipped to its end. */
  PacketReader stretch(int length) throws ProtocolException {
    take(length);
    return new PacketReader(in, length);
  }

  void skipRest() throws IOException {
    while (remaining > 0) {
      bytes(Math.min(remaining, SKIP_BYTES));
    }
  }

  private byte[] bytes(int length) throws IOException {
    take(length);
    byte[] bytes = new byte[length];
    for (int filled = 0; filled < length; ) {
      int count;
      try {
        count = in.read(bytes, filled, length - filled);
      } catch (SocketTimeoutException e) {
        continue;
      }
      if (count < 0) {
        throw new EOFException();
      }
      filled += count;
    }
    return bytes;
  }

  private void take(int length) throws ProtocolException {
    if (length > remaining) {
      throw new ProtocolException("a field is longer than its packet");
    }
    remaining -= length;
  }
}
