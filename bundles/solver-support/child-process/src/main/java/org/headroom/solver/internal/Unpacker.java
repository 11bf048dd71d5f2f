package org.headroom.solver.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Turns what a bundle carries into files that a child process can load. */
final class Unpacker {
  private Unpacker() {}

  /** A class path entry that holds the class: its own, or a copy of its bundle's classes. */
  static Path classes(Class<?> type, Path folder) throws IOException {
    Bundle bundle = FrameworkUtil.getBundle(type);
    if (bundle == null) {
      try {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
      } catch (URISyntaxException e) {
        throw new IOException("Cannot locate " + type, e);
      }
    }
    Path jar = folder.resolve("bundle-" + bundle.getBundleId() + ".jar");
    try (JarOutputStream out =
        new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (URL entry : Collections.list(bundle.findEntries("/", "*.class", true))) {
        out.putNextEntry(new JarEntry(entry.getPath().substring(1)));
        try (InputStream in = entry.openStream()) {
          in.transferTo(out);
        }
      }
    }
    return jar;
  }

  /** Copies a jar that the bundle carries under {@code lib}. */
  static Path library(Class<?> owner, String name, Path folder) throws IOException {
    Path jar = folder.resolve(name);
    try (InputStream in = open(owner, name)) {
      Files.copy(in, jar);
    }
    return jar;
  }

  /** Extracts the wanted native libraries from the OR-Tools jar that the bundle carries. */
  static void natives(Class<?> owner, Predicate<String> wanted, Path folder) throws IOException {
    // Read as a stream, the jar would have to be inflated in full.
    Path jar = library(owner, "natives.jar", folder);
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String file = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        if (!entry.isDirectory() && !entry.getName().startsWith("META-INF") && wanted.test(file)) {
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, folder.resolve(file));
          }
        }
      }
    }
    Files.delete(jar);
  }

  private static InputStream open(Class<?> owner, String name) throws IOException {
    InputStream in = owner.getResourceAsStream("/lib/" + name);
    if (in == null) {
      throw new IOException("The bundle of " + owner.getSimpleName() + " lacks lib/" + name);
    }
    return in;
  }

  static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
