package org.headroom.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder in which files are written before they are moved into place. Its writer holds a
 * lock on a file in it. The system releases that lock when the writer dies, so a later process can
 * tell what a crash left from what is still being written.
 */
public final class Staging implements AutoCloseable {
  private static final String PREFIX = ".writing-";

  private static final Pattern NAME =
      Pattern.compile(Pattern.quote(PREFIX) + "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final String LOCK = "lock";

  /**
   * How long a folder with no lock must have gone unchanged to count as abandoned. Release 0.1.0
   * took no lock, and some file systems have none.
   */
  private static final Duration IDLE = Duration.ofMinutes(10);

  /** Those of this process. Their locks are never probed, since closing a probe would free them. */
  private static final Set<String> OPEN = ConcurrentHashMap.newKeySet();

  private final String name = PREFIX + UUID.randomUUID();
  private final Path root;
  private @Nullable FileChannel lock;

  private Staging(Path home) {
    root = home.resolve(name);
  }

  /** Makes one in a folder, from which it first removes any abandoned ones. */
  public static Staging in(Path home) throws IOException {
    removeAbandoned(home);
    Staging staging = new Staging(home);
    try {
      staging.open();
      return staging;
    } catch (IOException e) {
      staging.close();
      throw e;
    }
  }

  private void open() throws IOException {
    OPEN.add(name);
    Files.createDirectories(folder());
    // The file gets its name only once it is locked, so nobody finds it free in between.
    Path unnamed = root.resolve(LOCK + ".new");
    lock = FileChannel.open(unnamed, CREATE_NEW, WRITE);
    if (locks(lock)) {
      Files.move(unnamed, root.resolve(LOCK));
    }
  }

  private static boolean locks(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  /** An empty folder to write in. It may be moved away. */
  public Path folder() {
    return root.resolve("files");
  }

  /** Puts all that has been written on disk. */
  public void force() throws IOException {
    try (Stream<Path> files = Files.walk(folder())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        try (FileChannel channel = FileChannel.open(file, WRITE)) {
          channel.force(true);
        }
      }
    }
  }

  @Override
  public void close() {
    try {
      if (lock != null) {
        lock.close();
      }
      DurableFiles.deleteTree(root);
    } catch (IOException | UncheckedIOException ignored) {
      // It is now abandoned, so the next writer removes it.
    } finally {
      OPEN.remove(name);
    }
  }

  /** Removes from a user's folder those whose writers have died. It never fails. */
  public static void removeAbandoned(Path home) {
    for (Path folder : subfolders(home, PREFIX + "*")) {
      if (NAME.matcher(String.valueOf(folder.getFileName())).matches()) {
        removeIfAbandoned(folder, false);
      }
    }
  }

  /** The same for a study's folder and the result folders in it. */
  public static void removeAbandonedInStudy(Path study) {
    removeAbandoned(study);
    subfolders(study, "*").forEach(Staging::removeAbandoned);
  }

  /**
   * The same at any depth of a folder that only this process writes to, where one with no lock need
   * not be waited for. A result's inputs are passed over, since a user named them.
   */
  public static void removeAbandonedInOwn(Path own) {
    for (Path folder : subfolders(own, "*")) {
      if (String.valueOf(folder.getFileName()).startsWith(PREFIX)) {
        removeIfAbandoned(folder, true);
      } else if (!folder.endsWith(ResultFolder.INPUTS)) {
        removeAbandonedInOwn(folder);
      }
    }
  }

  private static List<Path> subfolders(Path home, String glob) {
    List<Path> folders = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(home, glob)) {
      entries.forEach(folders::add);
    } catch (IOException | DirectoryIteratorException absentOrUnreadable) {
      return List.of();
    }
    return folders.stream().filter(entry -> Files.isDirectory(entry, NOFOLLOW_LINKS)).toList();
  }

  private static synchronized void removeIfAbandoned(Path folder, boolean soleWriter) {
    if (OPEN.contains(String.valueOf(folder.getFileName()))) {
      return;
    }
    Path lock = folder.resolve(LOCK);
    try {
      if (Files.isRegularFile(lock, NOFOLLOW_LINKS) ? free(lock) : (soleWriter || idle(folder))) {
        DurableFiles.deleteTree(folder);
      }
    } catch (IOException | UncheckedIOException ignored) {
      // It is another user's, or another process is removing it too.
    }
  }

  private static boolean free(Path lock) throws IOException {
    try (FileChannel probe = FileChannel.open(lock, WRITE)) {
      return locks(probe);
    }
  }

  private static boolean idle(Path folder) throws IOException {
    Instant since = Instant.now().minus(IDLE);
    try (Stream<Path> changed =
        Files.find(
            folder,
            Integer.MAX_VALUE,
            (file, attributes) -> attributes.lastModifiedTime().toInstant().isAfter(since))) {
      return changed.findAny().isEmpty();
    }
  }
}
