package org.headroom.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses where the {@link Cache} goes. The solvers load their native libraries from it. */
final class TemporaryFolders {
  private static final String REMEDY = "Name one with HEADROOM_JAVA_OPTS=-Djava.io.tmpdir=DIR.";

  private TemporaryFolders() {}

  /** The folders to try, best first. */
  static List<Path> candidates(String temporary, String home, Map<String, String> environment) {
    Stream<Path> others =
        Stream.of(
                environment.getOrDefault("TMPDIR", ""),
                environment.getOrDefault("XDG_CACHE_HOME", ""),
                home + "/.cache",
                "/var/tmp")
            .map(Path::of)
            .filter(Path::isAbsolute);
    return Stream.concat(Stream.of(Path.of(temporary).toAbsolutePath()), others)
        .distinct()
        .toList();
  }

  /**
   * Opens the cache in the first folder that can be written and can run native code. Failing that,
   * it warns and takes one that can be written, since many commands need no solver.
   */
  static Cache open(List<Path> candidates, Predicate<Path> runsCode, Consumer<String> warnings)
      throws IOException {
    List<String> problems = new ArrayList<>();
    List<Path> writable = new ArrayList<>();
    for (Path parent : candidates) {
      try {
        Cache cache = Cache.create(parent);
        if (runsCode.test(cache.folder())) {
          return cache;
        }
        cache.close();
        writable.add(parent);
        problems.add(parent + " is mounted noexec");
      } catch (IOException e) {
        problems.add(parent + " cannot be written");
      }
    }
    String tried = String.join(", ", problems) + ". " + REMEDY;
    if (writable.isEmpty()) {
      throw new IOException("There is no folder for temporary files: " + tried);
    }
    warnings.accept("The solvers need a temporary folder that can run native code, but " + tried);
    return Cache.create(writable.get(0));
  }

  /** On a {@code noexec} mount, a file is not executable even with the permission to be. */
  static boolean runsCode(Path folder) {
    Path probe = folder.resolve("probe");
    PosixFileAttributeView view = Files.getFileAttributeView(probe, PosixFileAttributeView.class);
    if (view == null) {
      return true;
    }
    try {
      Files.createFile(probe);
      view.setPermissions(
          Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_EXECUTE));
      boolean permitted =
          view.readAttributes().permissions().contains(PosixFilePermission.OWNER_EXECUTE);
      boolean executable = Files.isExecutable(probe);
      Files.delete(probe);
      return executable || !permitted;
    } catch (IOException cannotTell) {
      return true;
    }
  }
}
