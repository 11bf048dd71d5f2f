package org.headroom.solver.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A solver's process, and the loopback connections to it. */
final class Child implements AutoCloseable {
  private static final int POLL_MILLIS = 200;
  private static final int TOKEN_MILLIS = 10_000;
  private static final int TAIL_CHARS = 600;

  private static final int RESET_MILLIS = 1000;

  /**
   * A process does not give freed memory back to the system, so one that has been sent this much,
   * or has solved for this long, serves no further run. Its start was a small share of that work.
   */
  private static final long MOST_BYTES = 16 << 20;

  private static final long MOST_BUSY_NANOS = TimeUnit.SECONDS.toNanos(20);

  private final AtomicLong busyNanos = new AtomicLong();
  private final Process process;
  private final Deque<Wire> idle = new ConcurrentLinkedDeque<>();
  private final List<Wire> all = new CopyOnWriteArrayList<>();
  private final StringBuilder output = new StringBuilder();
  private final Thread reader;

  Child(ProcessBuilder command) throws IOException {
    process = command.redirectErrorStream(true).start();
    reader = new Thread(this::keepOutputTail, "headroom-solver-output");
    reader.setDaemon(true);
    reader.start();
  }

  /** Solvers print even when told not to. Only the end is kept, to explain a crash. */
  private void keepOutputTail() {
    byte[] buffer = new byte[TAIL_CHARS];
    try (InputStream in = process.getInputStream()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        remember(new String(buffer, 0, count, StandardCharsets.UTF_8));
      }
    } catch (IOException closed) {
      remember("");
    }
  }

  private void remember(String text) {
    synchronized (output) {
      output.append(text).delete(0, Math.max(0, output.length() - TAIL_CHARS));
    }
  }

  /** A connection for one thread's use, to be given back after a complete exchange. */
  Wire borrow() throws IOException {
    Wire wire = idle.pollFirst();
    return wire != null ? wire : connect();
  }

  void giveBack(Wire wire, long exchangeNanos) {
    busyNanos.addAndGet(exchangeNanos);
    idle.addFirst(wire);
  }

  /**
   * Frees all sessions, and tells whether the process can serve another run. No exchange may be in
   * progress.
   */
  boolean reset() {
    Wire wire = idle.peekFirst();
    if (wire == null
        || busyNanos.get() > MOST_BUSY_NANOS
        || all.stream().mapToLong(Wire::bytesWritten).sum() > MOST_BYTES) {
      return false;
    }
    synchronized (output) {
      output.setLength(0);
    }
    try {
      wire.limitWait(RESET_MILLIS);
      wire.write(Wire.Request.CLOSE_ALL);
      wire.out.flush();
      boolean done = wire.in.readBoolean();
      wire.limitWait(0);
      return done;
    } catch (IOException deadOrHung) {
      return false;
    }
  }

  /** The token, sent by pipe, tells the child from any other local process that finds the port. */
  private Wire connect() throws IOException {
    String token = UUID.randomUUID().toString();
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      listener.setSoTimeout(POLL_MILLIS);
      order(listener.getLocalPort() + " " + token);
      while (process.isAlive()) {
        Wire wire = accept(listener, token);
        if (wire != null) {
          all.add(wire);
          return wire;
        }
      }
    }
    throw new EOFException();
  }

  private static @Nullable Wire accept(ServerSocket listener, String token) throws IOException {
    Socket socket;
    try {
      socket = listener.accept();
    } catch (SocketTimeoutException notYet) {
      return null;
    }
    Wire wire = new Wire(socket);
    socket.setSoTimeout(TOKEN_MILLIS);
    boolean known;
    try {
      known = wire.in.readUTF().equals(token);
    } catch (IOException unreadable) {
      known = false;
    }
    if (!known) {
      wire.close();
      return null;
    }
    socket.setSoTimeout(0);
    return wire;
  }

  synchronized void order(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  /** Ends the process if it has not ended, and tells how it did. */
  ChildExit exit() {
    close();
    synchronized (output) {
      return new ChildExit(
          process.isAlive() ? null : process.exitValue(),
          output.toString().replaceAll("\\s+", " ").strip(),
          !all.isEmpty());
    }
  }

  @Override
  public void close() {
    try {
      process.toHandle().destroyForcibly();
      process.waitFor(2, TimeUnit.SECONDS);
      reader.join(POLL_MILLIS);
      for (Wire wire : all) {
        wire.close();
      }
      process.getOutputStream().close();
    } catch (IOException alreadyBroken) {
      remember("");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
