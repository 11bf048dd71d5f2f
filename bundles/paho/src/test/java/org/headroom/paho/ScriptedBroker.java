package org.headroom.paho;

import static org.headroom.paho.Packets.bytes;
import static org.headroom.paho.Packets.packet;
import static org.headroom.paho.Packets.sized;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** A server on loopback that answers one client at a time with the bytes that a test gives it. */
final class ScriptedBroker implements AutoCloseable {
  static final byte[] HANG_UP = new byte[0];

  volatile byte[] connectionAnswer = packet(0x20, bytes(0, 0), sized());

  /** From a packet's identifier to the answer. */
  volatile UnaryOperator<byte[]> publishAnswer = id -> packet(0x40, id);

  volatile UnaryOperator<byte[]> subscribeAnswer = id -> packet(0x90, id, sized(), bytes(1));
  final BlockingQueue<Integer> acknowledged = new LinkedBlockingQueue<>();
  final AtomicInteger publishes = new AtomicInteger();

  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private volatile Socket client = new Socket();

  ScriptedBroker() throws IOException {
    Thread thread = new Thread(this::serve);
    thread.setDaemon(true);
    thread.start();
  }

  Endpoint endpoint(String host) {
    return Endpoint.plain("tcp://" + host + ":" + server.getLocalPort(), "", "");
  }

  synchronized void send(byte[] bytes) throws IOException {
    if (bytes.length == 0) {
      client.close();
    }
    client.getOutputStream().write(bytes);
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        socket.setTcpNoDelay(true);
        client = socket;
        DataInputStream in = new DataInputStream(socket.getInputStream());
        while (true) {
          answer(in.readUnsignedByte() >> 4, ByteBuffer.wrap(in.readNBytes(length(in))));
        }
      } catch (IOException expected) {
        // The connection has ended, and another may follow.
      }
    }
  }

  private static int length(DataInputStream in) throws IOException {
    int digit = in.readUnsignedByte();
    return digit < 128 ? digit : digit - 128 + 128 * length(in);
  }

  private void answer(int type, ByteBuffer body) throws IOException {
    byte[] id = new byte[2];
    switch (type) {
      case 1 -> send(connectionAnswer);
      case 3 -> {
        publishes.incrementAndGet();
        body.get(2 + body.getShort(), id);
        send(publishAnswer.apply(id));
      }
      case 4 -> acknowledged.add(Short.toUnsignedInt(body.getShort()));
      case 8 -> {
        body.get(id);
        send(subscribeAnswer.apply(id));
      }
      case 14 -> client.close();
      default -> {}
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    client.close();
  }
}
