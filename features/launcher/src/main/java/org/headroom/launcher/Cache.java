package org.headroom.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Felix's working folder, which lasts as long as this process. A process holds a lock in its own,
 * so the next one can tell those that a killed process left behind, and deletes them.
 */
final class Cache implements AutoCloseable {
  private static final String PREFIX = "headroom-felix-";
  private static final String LOCK = "alive";

  private final Path root;
  private final UserPrincipal owner;
  private FileChannel lock;

  private Cache(Path root) throws IOException {
    this.root = root;
    owner = Files.getOwner(root);
    lock = lock(root);
    Files.createDirectory(folder());
  }

  static Cache create(Path parent) throws IOException {
    Path root = Files.createTempDirectory(existing(parent), PREFIX);
    Cache cache = new Cache(root);
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path other : others) {
        if (!other.equals(root) && abandoned(other, root)) {
          delete(other);
        }
      }
    }
    return cache;
  }

  private static Path existing(Path folder) throws IOException {
    return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
  }

  /** The file gets its name only once it is locked, so that no other process finds it free. */
  private static FileChannel lock(Path root) throws IOException {
    Path unnamed = root.resolve("starting");
    FileChannel lock =
        FileChannel.open(unnamed, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    lock.lock();
    Files.move(unnamed, root.resolve(LOCK));
    return lock;
  }

  /**
   * Makes again what a cleaner of temporary files has deleted: the folder, its lock, and the folder
   * that Felix expects for each of these bundles. Felix keeps their jars open, so it needs no file.
   */
  synchronized void restore(List<Long> bundleIds) throws IOException {
    existing(root);
    if (!Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)
        || !Files.getOwner(root, LinkOption.NOFOLLOW_LINKS).equals(owner)) {
      throw new IOException(root + " was deleted, and is now another user's. Restart Headroom");
    }
    if (!Files.exists(root.resolve(LOCK))) {
      PosixFileAttributeView view = Files.getFileAttributeView(root, PosixFileAttributeView.class);
      if (view != null) {
        view.setPermissions(PosixFilePermissions.fromString("rwx------"));
      }
      lock.close();
      lock = lock(root);
    }
    for (long id : bundleIds) {
      existing(folder().resolve("bundle" + id));
    }
  }

  Path folder() {
    return root.resolve("cache");
  }

  private static boolean abandoned(Path other, Path own) {
    if (!Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
      return Files.getOwner(other).equals(Files.getOwner(own)) && channel.tryLock() != null;
    } catch (IOException e) {
      return false; // Another user's, or one that is just starting or ending.
    }
  }

  /** Deletes what it can. The lock goes last, so that a later process tries the rest again. */
  private static void delete(Path root) {
    Path lock = root.resolve(LOCK);
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (!file.equals(lock) && !file.equals(root)) {
          Files.deleteIfExists(file);
        }
      }
      Files.deleteIfExists(lock);
      Files.deleteIfExists(root);
    } catch (IOException | UncheckedIOException e) {
      System.getLogger(Cache.class.getName()).log(System.Logger.Level.DEBUG, "Left " + root, e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    lock.close();
    delete(root);
  }
}
