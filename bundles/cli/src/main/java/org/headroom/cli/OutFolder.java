package org.headroom.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;

/** The folder that {@code --out} names. */
public final class OutFolder {
  private OutFolder() {}

  /** Finds out now, and not after a long solve. */
  public static void requireWritable(Path folder) throws BadInputException {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new BadInputException(
          new Fault(
              "--out",
              0,
              "",
              existing + " is not a folder that can be written to.",
              "Name another with --out."));
    }
  }
}
