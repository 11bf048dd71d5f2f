package org.headroom.cli.bus.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsFileTest {
  @TempDir Path folder;

  private Properties read(String text, Charset charset) throws Exception {
    Path file = Files.write(folder.resolve("a.cfg"), text.getBytes(charset));
    Properties settings = new Properties();
    settings.load(new StringReader(SettingsFile.read(file)));
    return settings;
  }

  @Test
  void noMarkOrSpaceChangesASetting() throws Exception {
    List<String> blanks = List.of("", " ", "  \t", "\u00A0", "\u3000 ", "\u200B");
    Random random = new Random(14);
    for (int trial = 0; trial < 200; trial++) {
      String layout = (trial % 2 == 0 ? "_# A note_|" : "") + "_slots_=_2_|_|_cases_:_my café_|";
      String text =
          Pattern.compile("_")
              .matcher(layout.replace("|", List.of("\n", "\r\n", "\r").get(random.nextInt(3))))
              .replaceAll(gap -> blanks.get(random.nextInt(blanks.size())));
      Charset charset = List.of(UTF_8, UTF_16LE, UTF_16BE).get(random.nextInt(3));

      assertThat(read("\uFEFF" + text, charset))
          .as("trial %d", trial)
          .isEqualTo(Map.of("slots", "2", "cases", "my café"));
    }
  }

  @Test
  void escapesAndContinuedLinesKeepTheirMeaning() throws Exception {
    assertThat(read("a = x\\   \nb = y\\\\ \nc = 1,\\\n  #k = v \nd = C:\\\\users\n", UTF_8))
        .isEqualTo(Map.of("a", "x ", "b", "y\\", "c", "1,#k = v", "d", "C:\\users"));
  }

  @Test
  void anotherEncodingIsRefusedExceptInAComment() throws Exception {
    assertThat(read("# café\na = 1", ISO_8859_1)).isEqualTo(Map.of("a", "1"));
    assertThatThrownBy(() -> read("a = 1\npassword = café", ISO_8859_1))
        .hasMessageEndingWith("a.cfg, row 2: This is not UTF-8. Save the file as UTF-8.");
  }

  @Test
  void aWindowsPathThatLooksLikeAnEscapeIsRefused() {
    assertThatThrownBy(() -> read("data = C:\\users", UTF_8))
        .hasMessageContainingAll("a.cfg, row 1", "Double each backslash");
  }
}
