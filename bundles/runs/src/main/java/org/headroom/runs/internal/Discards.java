package org.headroom.runs.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes the runs that have gone to another worker: at once from memory, then from the disk. */
final class Discards {
  private static final Logger LOG = LoggerFactory.getLogger(Discards.class);

  /** How long to wait for a result that is being written, or for a study to stop. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final RunStore store;
  private final RunRegistry registry;
  private final Map<String, Run> stillOnDisk = new ConcurrentHashMap<>();

  Discards(RunStore store, RunRegistry registry) {
    this.store = store;
    this.registry = registry;
  }

  void discard(String id) throws IOException {
    Run run;
    synchronized (this) {
      registry.discard(id).ifPresent(gone -> stillOnDisk.put(id, gone));
      run = stillOnDisk.get(id);
    }
    if (run == null) {
      return;
    }
    if (!run.writes.awaitIdle(PATIENCE)) {
      throw new IOException("Run " + id + " is still writing. It is removed once it has stopped.");
    }
    removeFolder(run);
  }

  /** Removes the folders that {@link #discard} could not. */
  void catchUp() throws IOException {
    for (Run run : stillOnDisk.values()) {
      if (run.writes.awaitIdle(Duration.ZERO)) {
        removeFolder(run);
      }
    }
  }

  private synchronized void removeFolder(Run run) throws IOException {
    if (!stillOnDisk.remove(run.id(), run)) {
      return;
    }
    try {
      if (run.ended() && Files.isDirectory(store.result(run.id()))) {
        Path kept = store.supersede(run.id());
        LOG.info("Run {} went to another worker. Its result here is kept in {}", run.id(), kept);
      } else {
        store.delete(run.id());
        LOG.info("Run {} went to another worker, and is deleted here", run.id());
      }
    } catch (IOException e) {
      if (Files.exists(store.folder(run.id())) && registry.find(run.id()).isEmpty()) {
        stillOnDisk.put(run.id(), run);
      }
      throw e;
    }
  }
}
