package org.headroom.cli.bus.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.headroom.api.input.CaseFiles;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.PlanFile;

/** Saves a result folder that came over the bus. */
final class ResultFolders {
  private static final String PLAN = PlanFile.NAME;

  private ResultFolders() {}

  /** Writes {@code plan.json} last, so that a folder which has one is complete. */
  static void save(CaseFiles files, Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(PLAN));
    for (String name : files.names().stream().sorted(Comparator.comparing(PLAN::equals)).toList()) {
      Path file = folder.resolve(name).toAbsolutePath();
      Files.createDirectories(requireNonNull(file.getParent()));
      DurableFiles.write(file, files.bytes(name).orElseThrow());
    }
  }
}
