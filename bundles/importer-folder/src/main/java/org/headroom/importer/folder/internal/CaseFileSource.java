package org.headroom.importer.folder.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.tables.InputFiles;

/** The files of a case, on disk or in memory. */
sealed interface CaseFileSource {
  /** The file's bytes, or nothing if there is no such file. */
  Optional<byte[]> read(String name) throws BadInputException;

  boolean has(String name);

  /** Files that came with the request. */
  record InMemory(CaseFiles files, Limits limits) implements CaseFileSource {
    @Override
    public Optional<byte[]> read(String name) throws BadInputException {
      Optional<byte[]> bytes = files.bytes(name).or(() -> spelled(name).flatMap(files::bytes));
      InputFiles.checkSize(
          name, bytes.map(content -> content.length).orElse(0), limits.fileBytes());
      return bytes;
    }

    @Override
    public boolean has(String name) {
      return spelled(name).isPresent();
    }

    /** An inline table may go by its bare name: "fuels" for "fuels.csv". */
    private Optional<String> spelled(String name) {
      String bare = name.replaceFirst("\\.(csv|json)$", "");
      return files.names().stream()
          .filter(file -> file.equalsIgnoreCase(name) || file.equalsIgnoreCase(bare))
          .findFirst();
    }
  }

  /** Files under a folder. */
  record Folder(Path root, boolean confined, Limits limits) implements CaseFileSource {
    @Override
    public Optional<byte[]> read(String name) throws BadInputException {
      Path path = locate(name);
      return Files.exists(path)
          ? Optional.of(InputFiles.read(path, name, limits.fileBytes()))
          : Optional.empty();
    }

    @Override
    public boolean has(String name) {
      try {
        return Files.exists(locate(name));
      } catch (BadInputException e) {
        // Reading it reports why it is refused.
        return true;
      }
    }

    private Path locate(String name) throws BadInputException {
      try {
        if (!confined) {
          return InputFiles.inAnyCase(root, name);
        }
        // Step by step, so that a refusal never tells whether a file outside exists.
        Path top = root.toRealPath();
        Path path = top;
        if (!CaseFiles.isSafeName(name.replaceFirst("^\\./", ""))) {
          throw outside(name);
        }
        for (Path step : Path.of(name)) {
          path = InputFiles.inAnyCase(path, step.toString());
          path = Files.isSymbolicLink(path) ? path.toRealPath() : path;
          if (!path.startsWith(top)) {
            throw outside(name);
          }
        }
        return path;
      } catch (IOException e) {
        throw outside(name);
      } catch (InvalidPathException e) {
        throw new BadInputException(
            new Fault(name, 0, "", "This is no valid name for a file here.", "Rename the file."));
      }
    }

    private static BadInputException outside(String name) {
      return new BadInputException(
          new Fault(
              name,
              0,
              "",
              "This does not lead to a file inside the case's folder.",
              "Copy the file into that folder."));
    }
  }
}
