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
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.run.RunRequest;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.PlanFile;
import org.headroom.storage.Staging;
import org.headroom.storage.Zips;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The runs on disk: a folder each, which appears and disappears complete. */
final class RunStore implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(RunStore.class);
  static final String REQUEST = "order.json";
  static final String END = "end.json";
  static final String FOLLOWING = "following.json";
  static final String INPUT = "input.zip";
  static final String TABLES = "tables.zip";
  static final String TRACES = "traces.zip";
  static final String RESULT = "result";
  static final String BASE_PLAN = "base-plan.json";
  private static final String CANCELLED = "cancelled";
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
        run.hasBasePlan = Files.exists(folder.resolve(BASE_PLAN));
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

  /** Writes a new run's files to its folder, other than those that the run itself stands for. */
  interface Contents {
    Run writeTo(Path folder) throws IOException;
  }

  /** Stores a run with its input, and with its end if it is over before it starts. */
  void create(Run run, CaseFiles input, @Nullable CaseFiles tables, @Nullable String basePlan)
      throws IOException {
    create(
        run.id(),
        folder -> {
          DurableFiles.write(folder.resolve(INPUT), Zips.pack(input));
          if (tables != null) {
            DurableFiles.write(folder.resolve(TABLES), Zips.pack(tables));
          }
          if (basePlan != null) {
            DurableFiles.write(folder.resolve(BASE_PLAN), basePlan.getBytes(UTF_8));
          }
          return run;
        });
  }

  Run create(String id, Contents contents) throws IOException {
    if (Files.exists(folder(id), LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException("the data folder has something else of this name");
    }
    Path staging = hidden();
    try {
      Run run = contents.writeTo(Files.createDirectory(staging));
      Ending ending = run.ending;
      if (ending != null) {
        Ending.FORMAT.write(staging.resolve(END), ending);
      }
      if (!run.following.equals(Following.FRESH)) {
        Following.FORMAT.write(staging.resolve(FOLLOWING), run.following);
      }
      if (run.cancelled) {
        DurableFiles.write(staging.resolve(CANCELLED), new byte[0]);
      }
      StoredRequest.FORMAT.write(staging.resolve(REQUEST), run.stored);
      run.hasBasePlan = Files.exists(staging.resolve(BASE_PLAN));
      DurableFiles.move(staging, folder(id));
      return run;
    } finally {
      DurableFiles.deleteTree(staging);
    }
  }

  void delete(String id) throws IOException {
    Path hidden = hidden();
    DurableFiles.move(folder(id), hidden);
    DurableFiles.deleteTree(hidden);
  }

  /** Moves a run's folder out of the store, and returns its new place within the data folder. */
  Path supersede(String id) throws IOException {
    Path home = Files.createDirectories(data.resolve("superseded"));
    Path kept = home.resolve(id + "-" + UUID.randomUUID());
    DurableFiles.move(folder(id), kept);
    return data.relativize(kept);
  }

  /** The request that made a run, but for its spelling. */
  RunRequest request(StoredRequest stored) throws IOException {
    RunRequest.Source source =
        stored.base() != null
            ? new RunRequest.Base(stored.base())
            : stored.caseName() != null
                ? new RunRequest.Named(stored.caseName())
                : new RunRequest.Tables(tables(stored.id()));
    String scenario = stored.layers().get(stored.layers().size() - 1).json();
    return new RunRequest(stored.id(), source, scenario, stored.follow(), stored.inquiry());
  }

  /** The plan that a run is compared with: the one that it came with, or else its base's. */
  Optional<Path> basePlan(Run run, @Nullable Run base) {
    return run.hasBasePlan
        ? Optional.of(file(run.id(), BASE_PLAN))
        : Optional.ofNullable(base)
            .filter(other -> other.hasResult() && !other.isInquiry())
            .map(other -> result(other.id()).resolve(PlanFile.NAME))
            .filter(Files::exists);
  }

  /** Gives a run its own copy of the plan of a base that is about to go. */
  void keepBasePlan(Run run, Run base) throws IOException {
    Optional<Path> plan = basePlan(run, base);
    if (plan.isPresent() && !run.hasBasePlan) {
      DurableFiles.write(file(run.id(), BASE_PLAN), Files.readAllBytes(plan.get()));
      run.hasBasePlan = true;
    }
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

  /** Whether this very checkpoint is the stored one. */
  boolean holdsCheckpoint(String id, Checkpoint checkpoint) throws IOException {
    byte[] bytes = checkpoint.bytes();
    return hasCheckpoint(id)
        && Files.size(file(id, CHECKPOINT)) == bytes.length
        && Arrays.equals(Files.readAllBytes(file(id, CHECKPOINT)), bytes);
  }

  Optional<Checkpoint> checkpoint(String id) throws IOException {
    return hasCheckpoint(id)
        ? Optional.of(new Checkpoint(Files.readAllBytes(file(id, CHECKPOINT))))
        : Optional.empty();
  }

  Path result(String id) {
    return file(id, RESULT);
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

  Path folder(String id) {
    return runs.resolve(id);
  }

  private Path file(String id, String name) {
    return runs.resolve(id).resolve(name);
  }

  private Path hidden() {
    return runs.resolve("." + UUID.randomUUID() + ".partial");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
