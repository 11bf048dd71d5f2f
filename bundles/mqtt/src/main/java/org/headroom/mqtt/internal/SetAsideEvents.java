package org.headroom.mqtt.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.paho.RefusedException;
import org.headroom.storage.Sha256;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps copies of the events that a worker could not read, and stops it from trying for a third
 * time one that has twice brought it down.
 *
 * <p>A file named after an event's digest counts the attempts on it that have begun and not
 * returned. So after a restart it holds the number of times that the process died over that event.
 */
final class SetAsideEvents {
  private static final Logger LOG = LoggerFactory.getLogger(SetAsideEvents.class);
  private static final int MOST_CRASHES = 2;
  private static final int MOST_FILES = 100;
  private static final int LARGEST_COPY_BYTES = 1 << 20;

  /** Work on an event that may bring the process down. Waiting for the broker is no part of it. */
  interface Attempt extends AutoCloseable {
    @Override
    void close();
  }

  private final Path copies;
  private final Path counts;

  SetAsideEvents(Path folder) throws IOException {
    copies = Files.createDirectories(folder.resolve("set-aside"));
    counts = Files.createDirectories(folder.resolve("attempts"));
    keepNewest(counts);
  }

  /** Begins an attempt, or sets the event aside if two have ended with the process. */
  Attempt attempt(byte[] event) throws BadInputException {
    Path file = counts.resolve(Sha256.of(event));
    long crashes = file.toFile().length();
    if (crashes >= MOST_CRASHES) {
      throw new BadInputException(
          setAside(
              event,
              "The worker went down twice while it read this event.",
              "Check the case and the worker's memory, then send it under a new id."));
    }
    count(file, crashes + 1);
    return () -> count(file, crashes);
  }

  /** Forgets a crash over an event that has since been handled. */
  void handled(byte[] event) {
    count(counts.resolve(Sha256.of(event)), 0);
  }

  /** Keeps a copy of an event, and returns the fault to reject it with. */
  Fault setAside(byte[] event, String problem, String remedy) {
    keep(event);
    return new Fault("event", 0, "", problem + " It is set aside.", remedy);
  }

  /** The fault for a failure over an event, which is set aside unless the cause lies elsewhere. */
  Fault explain(byte[] event, Throwable failure) {
    Throwable cause = failure instanceof UncheckedIOException io ? io.getCause() : failure;
    if (cause instanceof RefusedException) {
      return new Fault(
          "event",
          0,
          "",
          "" + cause.getMessage(),
          "Let the workers publish and subscribe under the entire prefix, and send it again.");
    } else if (cause instanceof IOException) {
      return new Fault(
          "event",
          0,
          "",
          "The worker cannot store the run: " + cause.getMessage() + ".",
          "Make room in its data folder, and send it again.");
    }
    return setAside(
        event,
        "The worker failed while it read this event: " + failure + ".",
        failure instanceof OutOfMemoryError
            ? "Give the worker more memory, and send it again."
            : "The worker's log has the details.");
  }

  void keep(byte[] event) {
    Path file = copies.resolve(Sha256.of(event) + ".event");
    try {
      Files.write(file, Arrays.copyOf(event, Math.min(event.length, LARGEST_COPY_BYTES)));
      LOG.warn("An event is set aside as {}", file);
      keepNewest(copies);
    } catch (IOException e) {
      LOG.warn("Cannot keep a copy of an event: {}", e.toString());
    }
  }

  /** The count is the file's length, so a crash cannot leave one that is unreadable. */
  private static void count(Path file, long attempts) {
    try {
      if (attempts == 0) {
        Files.deleteIfExists(file);
      } else {
        Files.write(file, new byte[(int) attempts]);
      }
    } catch (IOException e) {
      LOG.warn("Cannot count the attempts on an event: {}", e.toString());
    }
  }

  private static void keepNewest(Path folder) throws IOException {
    File[] files = Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]);
    Arrays.sort(files, Comparator.comparingLong(File::lastModified));
    for (int i = 0; i < files.length - MOST_FILES; i++) {
      Files.deleteIfExists(files[i].toPath());
    }
  }
}
