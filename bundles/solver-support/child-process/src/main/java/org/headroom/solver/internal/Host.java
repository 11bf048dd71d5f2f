package org.headroom.solver.internal;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.Session;

/**
 * The solver's side of a child process. Its parent steers it through standard input, so it ends
 * when the parent does. It opens no port: it dials its parent once for each thread.
 */
public final class Host {
  static final String INTERRUPT = "interrupt";

  /** The exit code of a child whose native libraries do not load. */
  static final int CANNOT_LOAD = 69;

  private static final int REASON_CHARS = 500;

  /** Loads the native libraries, and makes the engine. */
  public interface Loader {
    Engine load() throws IOException;
  }

  private final Engine engine;
  private final Map<Integer, Session> sessions = new ConcurrentHashMap<>();

  private Host(Engine engine) {
    this.engine = engine;
  }

  /** Serves the engine until standard input closes, then ends the process. */
  public static void serve(Loader loader) throws IOException {
    // A search that finds nothing opens every jar, and an open jar outlasts a cleaned folder.
    ClassLoader.getSystemResource("no such resource");
    Engine engine = load(loader);
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> die(failure));
    // Ctrl-C reaches the entire process group. The parent still wants the best solution, and ends
    // this process after.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> new CompletableFuture<Void>().join()));
    Host host = new Host(engine);
    BufferedReader orders =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String order = orders.readLine(); order != null; order = orders.readLine()) {
      if (order.equals(INTERRUPT)) {
        engine.interrupt();
      } else {
        String[] portAndToken = order.split(" ", 2);
        Wire wire =
            new Wire(
                new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(portAndToken[0])));
        wire.out.writeUTF(portAndToken[1]);
        wire.out.flush();
        new Thread(null, () -> host.answer(wire), "solve", 64L << 20).start();
      }
    }
    Runtime.getRuntime().halt(0);
  }

  private static Engine load(Loader loader) throws IOException {
    try {
      return loader.load();
    } catch (UnsatisfiedLinkError e) {
      String reason = String.valueOf(e.getMessage());
      System.err.println(reason.substring(0, Math.min(reason.length(), REASON_CHARS)));
      Runtime.getRuntime().halt(CANNOT_LOAD);
      throw e;
    }
  }

  private static void die(Throwable failure) {
    System.err.println(failure);
    Runtime.getRuntime().halt(1);
  }

  private void answer(Wire wire) {
    try {
      int id = 0;
      while (true) {
        Wire.Request request = wire.request();
        switch (request) {
          case SELECT -> id = wire.in.readInt();
          case LOAD -> sessions.put(id, engine.load(wire.program()));
          case BOUNDS -> session(id).setBounds(wire.ints(), wire.doubles(), wire.doubles());
          case COSTS -> session(id).setCosts(wire.ints(), wire.doubles());
          case ROWS -> session(id).addRows(wire.rows());
          case START_FROM -> session(id).startFrom(wire.bytes());
          case SOLVE -> wire.write(session(id).solve());
          case BASIS -> wire.write(session(id).basis());
          case CLOSE -> wire.out.writeBoolean(close(List.of(id)));
          case CLOSE_ALL -> wire.out.writeBoolean(close(List.copyOf(sessions.keySet())));
          case SEARCH -> wire.write(engine.search(wire.program(), wire.search()));
        }
        wire.out.flush();
      }
    } catch (IOException parentGone) {
      die(parentGone);
    }
  }

  private boolean close(List<Integer> ids) {
    ids.forEach(id -> requireNonNull(sessions.remove(id)).close());
    return true;
  }

  private Session session(int id) {
    return requireNonNull(sessions.get(id));
  }
}
