package org.headroom.notices;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * A jar of the distribution.
 *
 * @param path where it is, with {@code !/} leading inside another jar
 * @param entries the names of its files
 * @param embedded the jars among them
 */
record ShippedJar(String path, String sha256, List<String> entries, List<ShippedJar> embedded) {
  static List<ShippedJar> under(Path home) throws IOException {
    List<ShippedJar> jars = new ArrayList<>();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        jars.add(read(home.relativize(jar).toString().replace('\\', '/'), Files.readAllBytes(jar)));
      }
    }
    return jars;
  }

  private static ShippedJar read(String path, byte[] jar) throws IOException {
    List<String> entries = new ArrayList<>();
    List<ShippedJar> embedded = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.add(entry.getName());
        if (entry.getName().endsWith(".jar")) {
          embedded.add(read(path + "!/" + entry.getName(), zip.readAllBytes()));
        }
      }
    }
    return new ShippedJar(path, sha256(jar), entries, embedded);
  }

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256", e);
    }
  }
}
