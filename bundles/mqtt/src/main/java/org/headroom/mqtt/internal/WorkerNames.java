package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.storage.JsonFormat;
import org.slf4j.LoggerFactory;

/** The names that a data folder's worker has had. The records of its runs may have any of them. */
record WorkerNames(List<String> names) {
  private static final JsonFormat<WorkerNames> FORMAT =
      JsonFormat.of("worker's names", WorkerNames.class);

  /** Reads the earlier names, and adds this one. */
  static WorkerNames of(Path folder, String name) throws IOException {
    Path file = Files.createDirectories(folder).resolve("names.json");
    WorkerNames before = FORMAT.read(file).orElse(new WorkerNames(List.of()));
    if (before.names().contains(name)) {
      return before;
    }
    WorkerNames now =
        new WorkerNames(Stream.concat(before.names().stream(), Stream.of(name)).toList());
    try {
      FORMAT.write(file, now);
    } catch (IOException e) {
      LoggerFactory.getLogger(WorkerNames.class)
          .warn("Cannot store the worker's name: {}", e.toString());
    }
    return now;
  }
}
