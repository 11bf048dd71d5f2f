package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.api.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputFilesTest {
  private static final String TEXT = "name\nZ\u00fcrich \u20ac\n";

  private final Findings findings = new Findings();
  @TempDir Path folder;

  private String decode(String text, String charset) throws BadInputException {
    return InputFiles.decode(text.getBytes(Charset.forName(charset)), "f.csv", findings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAByteOrderMark(String charset) throws BadInputException {
    assertThat(decode("\uFEFF" + TEXT, charset)).isEqualTo(TEXT);
    assertThat(findings.notices()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsUnicodeWithoutAByteOrderMark(String charset) throws BadInputException {
    assertThat(decode(TEXT, charset)).isEqualTo(TEXT);
  }

  @Test
  void fallsBackToWindows1252AndSaysSo() throws BadInputException {
    assertThat(decode(TEXT, "windows-1252")).isEqualTo(TEXT);
    assertThat(findings.notices())
        .containsExactly("f.csv: It is not UTF-8, so it was read as Windows-1252.");
  }

  @Test
  void refusesOtherCodePagesDamagedUtf8AndBinaryFiles() {
    String refusal = "f.csv: It is not text in UTF-8";
    assertThatThrownBy(() -> decode("name\n\u0432\u0435\u0442\u0435\u0440", "windows-1251"))
        .hasMessageStartingWith(refusal);
    assertThatThrownBy(() -> decode("caf\u00c3\u00a9, caf\u00e9", "ISO-8859-1"))
        .hasMessageStartingWith(refusal);
    assertThatThrownBy(() -> decode("PK\3\4\0\0", "UTF-8")).hasMessageStartingWith(refusal);
  }

  @Test
  void makesEveryLineEndALineFeedAndDropsAFinalCtrlZ() throws BadInputException {
    assertThat(decode("a\r\nb\rc\r\r\nd\n\u001A", "UTF-8")).isEqualTo("a\nb\nc\nd\n");
    assertThat(decode("", "UTF-8")).isEmpty();
  }

  @Test
  void readsAFileUpToTheSizeLimit() throws Exception {
    Path file = Files.write(folder.resolve("a"), new byte[] {1, 2, 3});

    assertThat(InputFiles.read(file, "f.csv", 3)).containsExactly(1, 2, 3);
    assertThatThrownBy(() -> InputFiles.read(file, "f.csv", 2))
        .hasMessageStartingWith("f.csv: It is past the size limit of 2 bytes.");
  }

  @Test
  void tellsAMissingFileFromAFolder() {
    assertThatThrownBy(() -> InputFiles.read(folder.resolve("a"), "f.csv", 9))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> InputFiles.read(folder, "f.csv", 9))
        .hasMessageContaining("not a plain file");
  }

  @Test
  void findsAFileInAnotherLetterCase() throws IOException {
    Files.writeString(folder.resolve("Fuels.CSV"), "found");

    assertThat(InputFiles.inAnyCase(folder, "fuels.csv")).hasContent("found");
    assertThat(InputFiles.inAnyCase(folder, "other.csv")).isEqualTo(folder.resolve("other.csv"));
  }
}
