package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.plan.Checkpoint;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.Staging;
import org.headroom.storage.Zips;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The runs on disk: a folder each, which appears and disappears complete. */
final class RunStore implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(RunStore.class);
  private static final String REQUEST = "order.json";
  private static final String END = "end.json";
  private static final String FOLLOWING = "following.json";
  private static final String CANCELLED = "cancelled";
  private static final String INPUT = "input.zip";
  private static final String TABLES = "tables.zip";
  private static final String TRACES = "traces.zip";
  private static final String CHECKPOINT = "checkpoint";

  private final Path data;
  private final Path runs;
  private final FileChannel lock;
  private final List<Path> found;

  private RunStore(Path data, FileChannel lock) throws IOException {
    this.data = data;
    this.runs = data.resolve("runs");
    this.lock = lock;
    this.found = DurableFiles.recover(runs);
  }

  /** Opens a data folder for this process alone. */
  static RunStore open(Path data) throws IOException {
    Files.createDirectories(data);
    FileChannel lock =
        FileChannel.open(data.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (lock.tryLock() == null) {
        throw new OverlappingFileLockException();
      }
      return new RunStore(data, lock);
    } catch (OverlappingFileLockException e) {
      lock.close();
      throw new IOException(
          "Another worker is using the data folder " + data + ". Give each its own.", e);
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  Path data() {
    return data;
  }

  /** The runs that were there when it opened, oldest first. One that cannot be read is left be. */
  List<Run> load() {
    List<Run> loaded = new ArrayList<>();
    for (Path folder : found) {
      try {
        Run run = new Run(StoredRequest.FORMAT.parse(Files.readAllBytes(folder.resolve(REQUEST))));
        if (!folder.getFileName().toString().equals(run.id()) || Files.isSymbolicLink(folder)) {
          throw new IOException("It is a link, or a copy of another run's folder.");
        }
        run.ending = Ending.FORMAT.read(folder.resolve(END)).orElse(null);
        run.following = Following.FORMAT.read(folder.resolve(FOLLOWING)).orElse(Following.FRESH);
        run.cancelled = Files.exists(folder.resolve(CANCELLED));
        Staging.removeAbandonedInOwn(folder);
        loaded.add(run);
      } catch (IOException e) {
        LOG.error(
            "Cannot read the run in {}, and leave it as it is: {}", folder, RunLog.describe(e));
      }
    }
    loaded.sort(Comparator.comparingLong(run -> run.stored.sequence()));
    return loaded;
  }

  /** Stores a run with its input, and with its end if it is over before it starts. */
  void create(
      StoredRequest stored, CaseFiles input, @Nullable CaseFiles tables, @Nullable Ending ending)
      throws IOException {
    if (Files.exists(runs.resolve(stored.id()), LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException("the data folder has something else of this name");
    }
    Path staging = hidden(stored.id());
    try {
      Files.createDirectory(staging);
      DurableFiles.write(staging.resolve(INPUT), Zips.pack(input));
      if (tables != null) {
        DurableFiles.write(staging.resolve(TABLES), Zips.pack(tables));
      }
      if (ending != null) {
        Ending.FORMAT.write(staging.resolve(END), ending);
      }
      StoredRequest.FORMAT.write(staging.resolve(REQUEST), stored);
      DurableFiles.move(staging, runs.resolve(stored.id()));
    } finally {
      DurableFiles.deleteTree(staging);
    }
  }

  void delete(String id) throws IOException {
    DurableFiles.move(runs.resolve(id), hidden(id));
    DurableFiles.deleteTree(hidden(id));
  }

  CaseFiles input(String id) throws IOException {
    return Zips.unpack(Files.readAllBytes(file(id, INPUT)));
  }

  CaseFiles tables(String id) throws IOException {
    return Zips.unpack(Files.readAllBytes(file(id, TABLES)));
  }

  void saveEnding(String id, Ending ending) throws IOException {
    Ending.FORMAT.write(file(id, END), ending);
  }

  void saveFollowing(String id, Following following) throws IOException {
    Following.FORMAT.write(file(id, FOLLOWING), following);
  }

  void saveCancel(String id) throws IOException {
    DurableFiles.write(file(id, CANCELLED), new byte[0]);
  }

  void saveCheckpoint(String id, Checkpoint checkpoint) throws IOException {
    DurableFiles.write(file(id, CHECKPOINT), checkpoint.bytes());
  }

  boolean hasCheckpoint(String id) {
    return Files.exists(file(id, CHECKPOINT));
  }

  Optional<Checkpoint> checkpoint(String id) throws IOException {
    return hasCheckpoint(id)
        ? Optional.of(new Checkpoint(Files.readAllBytes(file(id, CHECKPOINT))))
        : Optional.empty();
  }

  Path result(String id) {
    return file(id, "result");
  }

  void saveTraces(String id, CaseFiles traces) throws IOException {
    DurableFiles.write(file(id, TRACES), Zips.pack(traces));
  }

  static String traceName(int block) {
    return block + ".json";
  }

  String trace(String id, int block) throws IOException {
    try (ZipFile traces = new ZipFile(file(id, TRACES).toFile())) {
      ZipEntry entry = traces.getEntry(traceName(block));
      if (entry == null) {
        throw new IOException("Run " + id + " has no block " + block);
      }
      return new String(traces.getInputStream(entry).readAllBytes(), UTF_8);
    }
  }

  /** Deletes what an attempt that did not end wrote of its result. */
  void discardResult(String id) throws IOException {
    DurableFiles.deleteTree(result(id));
    Files.deleteIfExists(file(id, TRACES));
    discardPartialFiles(id);
  }

  private void discardPartialFiles(String id) throws IOException {
    DurableFiles.recover(runs.resolve(id));
    Staging.removeAbandonedInOwn(runs.resolve(id));
  }

  /**
   * Gives back the room that a failed run took, for the sake of the others, but for its finished
   * plans.
   */
  void discardWork(String id, boolean keepResult) throws IOException {
    if (keepResult) {
      discardPartialFiles(id);
    } else {
      discardResult(id);
    }
    Files.deleteIfExists(file(id, CHECKPOINT));
  }

  private Path file(String id, String name) {
    return runs.resolve(id).resolve(name);
  }

  private Path hidden(String id) {
    return runs.resolve("." + id + ".partial");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
