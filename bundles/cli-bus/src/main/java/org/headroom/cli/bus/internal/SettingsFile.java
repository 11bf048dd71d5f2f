package org.headroom.cli.bus.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;

/** Reads a {@code .cfg} file without what an editor adds unseen: byte-order marks and spaces. */
final class SettingsFile {
  /** A space of any kind, or a mark, which is in the middle of files that were joined. */
  private static final String BLANK = "[\\h\\f\\u200B\\uFEFF]";

  private static final Pattern LEADING = Pattern.compile("^" + BLANK + "+");
  private static final Pattern TRAILING = Pattern.compile(BLANK + "+$");
  private static final Pattern SEPARATOR =
      Pattern.compile("^([\\w.-]+)" + BLANK + "*([=:])" + BLANK + "*");
  private static final Pattern BAD_ESCAPE = Pattern.compile("\\\\u(?!\\p{XDigit}{4})");
  private static final char UNDECODED = '\uFFFD';

  private SettingsFile() {}

  /** The same lines, as plain properties. A fault never quotes a line, which may be a password. */
  static String read(Path file) throws IOException, BadInputException {
    byte[] bytes = Files.readAllBytes(file);
    StringBuilder clean = new StringBuilder();
    boolean continued = false;
    int row = 0;
    for (String raw : new String(bytes, isUtf16(bytes) ? UTF_16 : UTF_8).lines().toList()) {
      row++;
      String line = strip(raw);
      if (!continued && (line.startsWith("#") || line.startsWith("!"))) {
        line = "";
      }
      check(file, row, line);
      clean.append(continued ? line : SEPARATOR.matcher(line).replaceFirst("$1$2")).append('\n');
      continued = endsInEscape(line);
    }
    return clean.toString();
  }

  /** Windows PowerShell writes UTF-16, with its mark. */
  private static boolean isUtf16(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    return mark == 0xFEFF || mark == 0xFFFE;
  }

  /** A space after a backslash is meant, and stays. */
  private static String strip(String raw) {
    String line = LEADING.matcher(raw).replaceFirst("");
    String bare = TRAILING.matcher(line).replaceFirst("");
    return bare.length() < line.length() && endsInEscape(bare)
        ? line.substring(0, bare.length() + 1)
        : bare;
  }

  private static boolean endsInEscape(String line) {
    return line.replace("\\\\", "").endsWith("\\");
  }

  private static void check(Path file, int row, String line) throws BadInputException {
    if (line.indexOf(UNDECODED) >= 0 || line.indexOf('\0') >= 0) {
      throw new BadInputException(
          new Fault(file.toString(), row, "", "This is not UTF-8.", "Save the file as UTF-8."));
    }
    if (BAD_ESCAPE.matcher(line.replace("\\\\", "")).find()) {
      throw new BadInputException(
          new Fault(
              file.toString(),
              row,
              "",
              "A backslash before a u begins an escape.",
              "Double each backslash, or write a path with /."));
    }
  }
}
