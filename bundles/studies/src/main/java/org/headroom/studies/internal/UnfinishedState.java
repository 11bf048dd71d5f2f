package org.headroom.studies.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Scenario;
import org.headroom.api.report.Role;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.FormatException;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/** What only the resumption of a study needs, in the folder {@code .unfinished}. */
final class UnfinishedState {
  private static final String VERSION_FILE = "format.json";

  /** It holds only the folder's version. Release 0.1.0 wrote version 1 without this file. */
  record Format() {
    static final JsonFormat<Format> FORMAT = JsonFormat.of("unfinished study", Format.class);
  }

  private final Path folder;

  private UnfinishedState(Path folder) {
    this.folder = folder;
  }

  static UnfinishedState open(Path study) throws IOException, BadInputException {
    Path folder = Files.createDirectories(study.resolve(".unfinished"));
    Path version = folder.resolve(VERSION_FILE);
    try {
      if (Format.FORMAT.read(version).isEmpty()) {
        Format.FORMAT.write(version, new Format());
      }
    } catch (FormatException e) {
      throw e.in(version.toString());
    }
    return new UnfinishedState(folder);
  }

  /** The last checkpoint of one kind of plan: a neighbouring point's, or its own before a stop. */
  Path checkpoint(Scenario.Operations operations, @Nullable Role role) {
    return folder.resolve(operations + "-" + role + ".checkpoint");
  }

  /** The id under which a worker was asked for a plan that it has not yet returned. */
  Path runId(String plan, Provenance input) {
    return folder.resolve(UUID.nameUUIDFromBytes((plan + input.digest()).getBytes(UTF_8)) + ".id");
  }

  void clear() throws IOException {
    DurableFiles.deleteTree(folder);
  }
}
