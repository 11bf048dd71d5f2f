package org.headroom.cli.cases.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Fault;

/** Writes a case into a folder without overwriting anything. */
final class NewCase {
  private NewCase() {}

  static void write(CaseFiles files, Path folder) throws BadInputException, IOException {
    List<Path> inTheWay =
        Files.exists(folder) && !Files.isDirectory(folder)
            ? List.of(folder)
            : files.names().stream()
                .flatMap(name -> obstacle(folder, folder.resolve(name)).stream())
                .distinct()
                .toList();
    if (!inTheWay.isEmpty()) {
      throw new BadInputException(
          inTheWay.stream()
              .map(
                  path ->
                      new Fault(
                          path.toString(),
                          0,
                          "",
                          "It is there already, so nothing was written.",
                          "Name a new folder."))
              .toList());
    }
    files.writeTo(folder);
  }

  /** The file itself if it is there, or a file that stands where one of its folders must. */
  private static Optional<Path> obstacle(Path folder, Path file) {
    for (Path path = file; path != null && !path.equals(folder); path = path.getParent()) {
      if (Files.exists(path) && (path.equals(file) || !Files.isDirectory(path))) {
        return Optional.of(path);
      }
    }
    return Optional.empty();
  }
}
