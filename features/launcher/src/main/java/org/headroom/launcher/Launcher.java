package org.headroom.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;

/**
 * Starts Felix with the distribution's bundles, runs one command in it, and exits with its code.
 */
public final class Launcher {
  private static final int FAILURE = 1;
  private static final long GRACE_SECONDS = 30;

  private Launcher() {}

  public static void main(String[] args) {
    CompletableFuture<Integer> exit = new CompletableFuture<>();
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(command, exit), "shutdown"));
    int code = FAILURE;
    try (Cache cache = openCache();
        Container container = new Container(home(), cache)) {
      code = container.run(args);
    } catch (IOException | BundleException | InvalidSyntaxException e) {
      System.err.println("headroom: cannot start: " + e.getMessage());
    } finally {
      exit.complete(code);
    }
    System.exit(code);
  }

  private static Cache openCache() throws IOException {
    return TemporaryFolders.open(
        TemporaryFolders.candidates(
            System.getProperty("java.io.tmpdir"), System.getProperty("user.home"), System.getenv()),
        TemporaryFolders::runsCode,
        warning -> System.err.println("warning: " + warning));
  }

  private static Path home() {
    return Path.of(System.getProperty("headroom.home", ".")).toAbsolutePath();
  }

  /** A signal interrupts the command, which ends in its own way and still sets the exit code. */
  private static void windDown(Thread command, CompletableFuture<Integer> exit) {
    if (exit.isDone()) {
      return;
    }
    command.interrupt();
    int code = exit.completeOnTimeout(FAILURE, GRACE_SECONDS, TimeUnit.SECONDS).join();
    Runtime.getRuntime().halt(code);
  }
}
