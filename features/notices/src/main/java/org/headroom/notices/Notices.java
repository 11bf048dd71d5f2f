package org.headroom.notices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Writes the third-party notices of a distribution from what it really holds, down to the jars
 * inside its bundles. It fails on a library whose licence it does not know.
 */
public final class Notices {
  static final String FILE = "THIRD-PARTY-NOTICES.txt";

  private static final Pattern LEGAL =
      Pattern.compile("(?i)(.*/)?([^/]*(licen[cs]e|notice)[^/]*|AL2\\.0|LGPL2\\.1)(?<!\\.class)");
  private static final String RULE = "=".repeat(100);

  private final Set<String> contents = new TreeSet<>();

  /** Each text once, with the files that it is for. */
  private final Map<String, Set<String>> texts = new LinkedHashMap<>();

  private Notices() {}

  /** The one argument is the distribution's folder. */
  public static void main(String[] arguments) throws IOException {
    Path home = Path.of(arguments[0]);
    Notices notices = new Notices();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        notices.read(home.relativize(jar).toString().replace('\\', '/'), Files.readAllBytes(jar));
      }
    }
    Files.writeString(home.resolve(FILE), notices.text());
  }

  private void read(String path, byte[] jar) throws IOException {
    boolean licensed = false;
    boolean ours = false;
    Set<String> foreignPackages = new TreeSet<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName();
        if (name.endsWith(".jar")) {
          read(path + "!/" + name, zip.readAllBytes());
        } else if (name.startsWith("org/headroom/")) {
          ours = true;
        } else if (name.endsWith(".class")) {
          foreignPackages.add(name.substring(0, name.lastIndexOf('/') + 1));
        } else if (!entry.isDirectory() && LEGAL.matcher(name).matches()) {
          licensed |= name.toLowerCase(Locale.ROOT).contains("licen");
          add(new String(zip.readAllBytes(), UTF_8), path + "!/" + name);
        }
      }
    }
    if (licensed) {
      contents.add(path + ": under the licence that it carries, below");
    }
    if (ours) {
      for (String foreign : foreignPackages) {
        addKnown(path, foreign);
      }
    } else if (!licensed) {
      addKnown(path, path.substring(path.lastIndexOf('/') + 1));
    }
  }

  private void addKnown(String path, String name) throws IOException {
    List<Library> libraries = Library.in(name);
    if (libraries.isEmpty()) {
      throw new IOException(
          name + " in " + path + " carries no licence. Add it to " + Library.class.getName() + ".");
    }
    for (Library library : libraries) {
      contents.add(path + ": " + library.describe());
      library.licence().text(library.holder()).ifPresent(text -> add(text, library.name()));
    }
  }

  private void add(String text, String owner) {
    texts.computeIfAbsent(text.replace("\r", "").strip(), unused -> new TreeSet<>()).add(owner);
  }

  private String text() {
    StringBuilder text = new StringBuilder("Third-party notices\n\n");
    text.append(
        "This distribution holds the following software by others. \"!/\" leads inside a jar.\n\n");
    contents.forEach(line -> text.append(line).append('\n'));
    texts.forEach(
        (licence, owners) ->
            text.append('\n')
                .append(String.join("\n", RULE, String.join("\n", owners), RULE, "", licence, "")));
    return text.toString();
  }
}
