package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.headroom.api.plan.Outcome;
import org.headroom.api.results.Result;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultJson;

/** Writes a result beside its place, and then moves it in, so that no reader sees half of one. */
final class FolderWriter {
  static final String PLAN = PlanFile.NAME;
  static final String STUDY = "study.json";
  static final String INPUTS = "inputs";

  /** With {@code plan.json} last: while it is there, the rest is complete. */
  private static final List<String> ENTRIES =
      List.of(
          STUDY,
          INPUTS,
          ScheduleWriter.DISPATCH,
          ScheduleWriter.SYSTEM,
          ScheduleWriter.MAINTENANCE,
          ScheduleWriter.UNITS,
          PLAN);

  private FolderWriter() {}

  static void write(Result result, String planJson, Path target) throws IOException {
    Path folder = target.toAbsolutePath().normalize();
    boolean exists = Files.exists(folder);
    Path home = exists ? folder : Files.createDirectories(requireNonNull(folder.getParent()));
    Path stage = Files.createDirectory(home.resolve(".writing-" + UUID.randomUUID()));
    try {
      fill(result, planJson, stage);
      if (exists) {
        replace(stage, folder);
      } else {
        Files.move(stage, folder, StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      DurableFiles.deleteTree(stage);
    }
  }

  private static void fill(Result result, String planJson, Path stage) throws IOException {
    result.provenance().snapshot().writeTo(stage.resolve(INPUTS));
    Files.writeString(stage.resolve(STUDY), ResultJson.compact(StudyDocument.of(result)));
    if (result.outcome() instanceof Outcome.Planned planned) {
      new ScheduleWriter(Operation.of(result.study(), planned.plan()), stage).write();
    }
    Files.writeString(stage.resolve(PLAN), planJson);
    try (Stream<Path> files = Files.walk(stage)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
      }
    }
  }

  /** Files of these names that no earlier result left are the user's: they are set aside. */
  private static void replace(Path stage, Path folder) throws IOException {
    JsonNode earlierInputs = earlierInputs(folder);
    for (int i = ENTRIES.size() - 1; i >= 0; i--) {
      Path old = folder.resolve(ENTRIES.get(i));
      if (!Files.exists(old, LinkOption.NOFOLLOW_LINKS)) {
        continue;
      }
      if (earlierInputs.isObject() && holdsOnly(old, earlierInputs)) {
        DurableFiles.deleteTree(old);
      } else {
        setAside(old);
      }
    }
    for (String entry : ENTRIES) {
      if (Files.exists(stage.resolve(entry))) {
        Files.move(stage.resolve(entry), folder.resolve(entry), StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  /** The inputs that an earlier result lists, or a missing node if the folder holds no result. */
  private static JsonNode earlierInputs(Path folder) {
    try {
      JsonNode study = ResultJson.MAPPER.readTree(folder.resolve(STUDY).toFile());
      return study.has("scenario_json") ? study.path("inputs") : ResultJson.MAPPER.missingNode();
    } catch (IOException e) {
      return ResultJson.MAPPER.missingNode();
    }
  }

  private static boolean holdsOnly(Path entry, JsonNode names) throws IOException {
    try (Stream<Path> inside = Files.walk(entry)) {
      return inside.skip(1).allMatch(file -> names.has(entry.relativize(file).toString()));
    }
  }

  private static void setAside(Path entry) throws IOException {
    Path free = entry;
    while (Files.exists(free, LinkOption.NOFOLLOW_LINKS)) {
      free = free.resolveSibling(free.getFileName() + ".old");
    }
    Files.move(entry, free);
  }
}
