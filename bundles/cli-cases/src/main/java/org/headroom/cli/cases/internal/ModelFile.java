package org.headroom.cli.cases.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.cli.OutFolder;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.Staging;
import org.headroom.storage.UserFiles;

/**
 * The file that {@code export} writes. It appears complete, and replaces only an earlier export.
 */
final class ModelFile {
  /** How every export begins. */
  private static final String MARK = "* Minimises dollars a year.";

  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path file;

  private ModelFile(Path file) {
    this.file = file;
  }

  /** Refuses at once a file that could not be written. */
  static ModelFile at(Path out) throws BadInputException, IOException {
    if (Files.isDirectory(out)) {
      throw new BadInputException(
          new Fault("--out", 0, "", out + " is a folder.", "Name a file, such as model.mps."));
    }
    ModelFile model =
        new ModelFile(Files.isRegularFile(out) ? out.toRealPath() : out.toAbsolutePath());
    if (!model.isStream()) {
      OutFolder.requireWritable(model.folder());
    }
    return model;
  }

  /** Returns a warning if a file of the user's had to be set aside. */
  Optional<String> write(Content content) throws IOException {
    if (isStream()) {
      write(content, file);
      return Optional.empty();
    }
    try (Staging staging = Staging.in(Files.createDirectories(folder()))) {
      Path staged = staging.folder().resolve("model.mps");
      write(content, staged);
      staging.force();
      Optional<String> warning =
          isUsers() ? Optional.of(UserFiles.setAside(file)) : Optional.empty();
      DurableFiles.move(staged, file);
      return warning;
    }
  }

  private static void write(Content content, Path target) throws IOException {
    try (Writer out = Files.newBufferedWriter(target)) {
      content.writeTo(out);
    }
  }

  /** A pipe or a device, such as {@code /dev/stdout}. */
  private boolean isStream() {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private boolean isUsers() throws IOException {
    boolean empty = Files.isRegularFile(file) && Files.size(file) == 0;
    return Files.exists(file, NOFOLLOW_LINKS) && !empty && !UserFiles.head(file).startsWith(MARK);
  }

  private Path folder() {
    return requireNonNull(file.getParent());
  }
}
