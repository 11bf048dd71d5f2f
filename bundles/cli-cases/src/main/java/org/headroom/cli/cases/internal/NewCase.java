package org.headroom.cli.cases.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
            : files.names().stream().map(folder::resolve).filter(Files::exists).toList();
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
}
