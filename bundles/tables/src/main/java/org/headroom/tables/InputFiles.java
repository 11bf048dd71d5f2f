package org.headroom.tables;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.jspecify.annotations.Nullable;

/** Gets the bytes of a user's file, and the text of those bytes. */
public final class InputFiles {
  /** Other code pages show as long runs of accents, and damaged UTF-8 as pairs such as "Ã©". */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[^\\x00-\\x7F\\xA0]{4}|[\\xC2\\xC3][\\xA1-\\xBF]");

  private InputFiles() {}

  /**
   * Reads an entire file.
   *
   * @param name what faults call it
   */
  public static byte[] read(Path path, String name, long mostBytes) throws BadInputException {
    if (!Files.isRegularFile(path)) {
      String problem = Files.exists(path) ? "This is not a plain file." : "There is no such file.";
      throw new BadInputException(new Fault(name, 0, "", problem, "Check its name and folder."));
    }
    try {
      checkSize(name, Files.size(path), mostBytes);
      return Files.readAllBytes(path);
    } catch (IOException e) {
      String problem = "It cannot be read (" + e.getClass().getSimpleName() + ").";
      throw new BadInputException(new Fault(name, 0, "", problem, "Check its permissions."));
    }
  }

  public static void checkSize(String name, long bytes, long mostBytes) throws BadInputException {
    if (bytes > mostBytes) {
      String problem = "It is past the size limit of " + Figures.count(mostBytes, "byte") + ".";
      throw new BadInputException(new Fault(name, 0, "", problem, "Leave out what is not used."));
    }
  }

  /** The entry of a folder that has this name, or failing that has it in another letter case. */
  public static Path inAnyCase(Path folder, String name) {
    Path exact = folder.resolve(name);
    if (Files.exists(exact)) {
      return exact;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> alike =
          entries.filter(entry -> entry.getFileName().toString().equalsIgnoreCase(name)).toList();
      return alike.size() == 1 ? alike.get(0) : exact;
    } catch (IOException e) {
      return exact;
    }
  }

  /** Decodes UTF-8, UTF-16, UTF-32 or else Windows-1252, and makes every line end a line feed. */
  public static String decode(byte[] bytes, String name, Findings findings)
      throws BadInputException {
    Charset charset = unicodeForm(bytes);
    String text = decodeStrictly(bytes, charset);
    if (text == null && charset.equals(StandardCharsets.UTF_8)) {
      String western = decodeStrictly(bytes, Charset.forName("windows-1252"));
      text = western == null || NOT_WESTERN.matcher(western).find() ? null : western;
      findings.notice(name, "It is not UTF-8, so it was read as Windows-1252.");
    }
    if (text == null || text.indexOf(0) >= 0) {
      throw new BadInputException(
          new Fault(
              name,
              0,
              "",
              "It is not text in UTF-8, UTF-16 or Windows-1252.",
              "Save it as UTF-8. A table may also be an .xlsx workbook."));
    }
    // Old Windows tools end a file with Ctrl-Z.
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(0, end)
        .replace("\uFEFF", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Detects the encoding by the byte-order mark, or else by the first character's zero bytes. */
  private static Charset unicodeForm(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    int first = ByteBuffer.wrap(bytes).getInt();
    if (first == 0xFFFE0000 || first == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (first >>> 16 == 0xFEFF || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return first >>> 16 == 0xFFFE || bytes[1] == 0
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }

  private static @Nullable String decodeStrictly(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }
}
