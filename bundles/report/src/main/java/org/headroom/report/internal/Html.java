package org.headroom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.Sha256;
import org.jspecify.annotations.Nullable;

/** Puts a page's data, styles, scripts and chart library into one file. */
final class Html {
  static final String FILE = "report.html";

  /** Near the top of every report: it tells one from a file of the user's. */
  private static final String MARK = "<meta name=\"generator\" content=\"Headroom\"";

  private static final List<String> STYLES = List.of("page", "figure", "grid", "print");
  private static final List<String> LICENCES = List.of("NOTICE", "LICENSE", "LICENSE-d3");
  private static final List<String> SCRIPTS =
      List.of(
          "dom",
          "format",
          "units",
          "palette",
          "table",
          "figure",
          "axes",
          "lines",
          "bars",
          "heat",
          "hours",
          "week-picker",
          "dispatch",
          "families",
          "periods");

  private Html() {}

  static void write(Page page, Path folder) throws IOException {
    List<String> scripts = new ArrayList<>(SCRIPTS);
    scripts.addAll(page.scripts());
    scripts.add("main");
    byte[] library = resource("/echarts/echarts.min.js");
    byte[] code = ("\"use strict\";\n" + joined("js/", scripts, ".js")).getBytes(UTF_8);

    ByteArrayOutputStream html = new ByteArrayOutputStream(1 << 21);
    // The template's odd parts are the names of its slots. What fills a slot is never scanned.
    String[] parts = new String(resource("page.html"), UTF_8).split("@@", -1);
    for (int i = 0; i < parts.length; i++) {
      html.writeBytes(
          i % 2 == 0
              ? parts[i].getBytes(UTF_8)
              : switch (parts[i]) {
                case "hashes" -> (hash(library) + " " + hash(code)).getBytes(UTF_8);
                case "styles" -> joined("css/", STYLES, ".css").getBytes(UTF_8);
                case "licences" ->
                    joined("/echarts/", LICENCES, "").replace("<", "&lt;").getBytes(UTF_8);
                case "data" -> Json.inert(page).getBytes(UTF_8);
                case "library" -> library;
                case "code" -> code;
                default -> throw new IOException("page.html has an unknown slot, " + parts[i]);
              });
    }
    Path file = Files.createDirectories(folder).resolve(FILE);
    setAsideIfForeign(file);
    DurableFiles.write(file, html.toByteArray());
  }

  /** The relative URL of a result's own report, if it has one. */
  static @Nullable String link(Path home, Path folder) {
    Path report = folder.resolve(FILE).toAbsolutePath().normalize();
    if (!Files.exists(report)) {
      return null;
    }
    StringJoiner url = new StringJoiner("/");
    for (Path part : home.toAbsolutePath().normalize().relativize(report)) {
      url.add(URLEncoder.encode(part.toString(), UTF_8).replace("+", "%20"));
    }
    return url.toString();
  }

  private static void setAsideIfForeign(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (new String(in.readNBytes(512), UTF_8).contains(MARK)) {
        return;
      }
    }
    String free = FILE + ".old";
    while (Files.exists(file.resolveSibling(free), LinkOption.NOFOLLOW_LINKS)) {
      free = free.concat(".old");
    }
    Files.move(file, file.resolveSibling(free));
  }

  private static String joined(String prefix, List<String> names, String ending)
      throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      text.append(new String(resource(prefix + name + ending), UTF_8)).append('\n');
    }
    // A browser drops carriage returns before it takes a script's hash.
    return text.toString().replace("\r", "");
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Html.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("The report bundle lacks " + name);
      }
      return in.readAllBytes();
    }
  }

  /** How a Content Security Policy names the one script that may run. */
  private static String hash(byte[] script) {
    byte[] digest = Sha256.newDigest().digest(script);
    return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
  }
}
