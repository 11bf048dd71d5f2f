package org.headroom.solver.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.solver.Engine;

/**
 * The files that a child process loads.
 *
 * @param sizes the length of each file in bytes, by which a cleaned folder is noticed
 */
record UnpackedFiles(String classPath, Map<Path, Long> sizes) {
  /** Empties the folder, and fills it from the adapter's bundle. */
  static UnpackedFiles unpack(ChildSolver.Launch launch, Path folder) throws IOException {
    Unpacker.delete(folder);
    Files.createDirectories(folder);
    Set<Path> entries = new LinkedHashSet<>();
    for (Class<?> type : List.of(launch.owner(), Host.class, Engine.class)) {
      entries.add(Unpacker.classes(type, folder));
    }
    for (String jar : launch.jars()) {
      entries.add(Unpacker.library(launch.owner(), jar, folder));
    }
    Unpacker.natives(launch.owner(), launch.natives(), folder);
    Map<Path, Long> sizes = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        sizes.put(file, Files.size(file));
      }
    }
    return new UnpackedFiles(
        entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
        sizes);
  }

  boolean intact() {
    return sizes.entrySet().stream()
        .allMatch(file -> file.getKey().toFile().length() == file.getValue());
  }
}
