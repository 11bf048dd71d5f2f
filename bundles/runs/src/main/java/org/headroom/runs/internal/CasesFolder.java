package org.headroom.runs.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Fault;

/** The folder of the cases that a request may name. No name and no link leads out of it. */
record CasesFolder(Path root) {
  private static final int NAMES_SHOWN = 20;

  CaseSource find(String name) throws BadInputException {
    if (!CaseFiles.isSafeName(name) || name.contains("/")) {
      throw refusal(
          "\"" + name + "\" is not the name of a case.", "Give a folder's name, not a path.");
    }
    try {
      Path real = root.resolve(name).toRealPath();
      if (!real.startsWith(root.toRealPath())) {
        throw refusal(
            "\"" + name + "\" is a link that leads out of the cases folder.",
            "Copy the case into it.");
      }
      return new CaseSource.OnDisk(real, true);
    } catch (IOException | java.nio.file.InvalidPathException e) {
      throw refusal("There is no case \"" + name + "\".", choices());
    }
  }

  private String choices() {
    String[] entries = Objects.requireNonNullElse(root.toFile().list(), new String[0]);
    List<String> names =
        Stream.of(entries)
            .filter(name -> !name.startsWith("."))
            .sorted()
            .limit(NAMES_SHOWN)
            .toList();
    return names.isEmpty()
        ? "The worker's cases folder is empty or missing: see serve's --cases."
        : "The cases include " + String.join(", ", names) + ".";
  }

  private static BadInputException refusal(String problem, String remedy) {
    return new BadInputException(new Fault("event", 0, "case", problem, remedy));
  }
}
