package org.headroom.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a user's file that has the name of one which Headroom is about to write. */
public final class UserFiles {
  private static final int HEAD_BYTES = 1 << 16;

  private UserFiles() {}

  /** Renames it, and returns a warning that says so. */
  public static String setAside(Path entry) throws IOException {
    return entry + " was in the way, and is kept as " + rename(entry).getFileName() + ".";
  }

  /** Adds {@code .old} to its name until that is free, and returns where it is now. */
  public static Path rename(Path entry) throws IOException {
    Path free = entry;
    while (Files.exists(free, NOFOLLOW_LINKS)) {
      free = free.resolveSibling(free.getFileName() + ".old");
    }
    return Files.move(entry, free);
  }

  /**
   * The start of a file, by which to tell who wrote it. It is empty for a link, a folder, or a file
   * that is absent or cannot be read.
   */
  public static String head(Path file) {
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8);
    } catch (IOException e) {
      return "";
    }
  }
}
