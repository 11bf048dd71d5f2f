package org.headroom.storage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.headroom.api.input.CaseFiles;

/** A set of files as one zip archive in memory. */
public final class Zips {
  private static final int MAX_UNPACKED_BYTES = 2_000_000_000;

  private Zips() {}

  public static byte[] pack(CaseFiles files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : files.names()) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(files.bytes(name).orElseThrow());
      }
    }
    return bytes.toByteArray();
  }

  /**
   * Packs a folder's files, and follows no link.
   *
   * @param leftOut is told of each file whose name {@link #unpack} would refuse
   */
  public static byte[] pack(Path folder, Consumer<String> leftOut) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    for (Map.Entry<String, Path> file : entries(folder, leftOut).entrySet()) {
      files.put(file.getKey(), Files.readAllBytes(file.getValue()));
    }
    return pack(new CaseFiles(files));
  }

  /**
   * The files that an archive of a folder holds, by their names in it. No link is followed.
   *
   * @param leftOut is told of each file whose name {@link #unpack} would refuse
   */
  public static Map<String, Path> entries(Path folder, Consumer<String> leftOut)
      throws IOException {
    Map<String, Path> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path :
          paths.filter(each -> Files.isRegularFile(each, LinkOption.NOFOLLOW_LINKS)).toList()) {
        String name = folder.relativize(path).toString().replace(File.separatorChar, '/');
        if (CaseFiles.isSafeName(name)) {
          files.put(name, path);
        } else {
          leftOut.accept(name);
        }
      }
    } catch (UncheckedIOException e) {
      throw new IOException("Cannot list the folder: " + e.getMessage(), e);
    }
    return files;
  }

  /** Unpacks an archive, and refuses a name that leads out of its folder. */
  public static CaseFiles unpack(byte[] archive) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    int room = MAX_UNPACKED_BYTES;
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] bytes = zip.readNBytes(room);
        room -= bytes.length;
        if (room == 0 || !CaseFiles.isSafeName(entry.getName())) {
          throw new IOException("The archive is over 2 GB, or has a file outside its folder.");
        }
        files.put(entry.getName(), bytes);
      }
    }
    return new CaseFiles(files);
  }
}
