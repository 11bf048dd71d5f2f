package org.headroom.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.headroom.api.input.CaseFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZipsTest {
  @Test
  void filesSurviveARoundTrip() throws IOException {
    byte[] binary = new byte[100_000];
    new Random(1).nextBytes(binary);
    CaseFiles files =
        new CaseFiles(
            Map.of(
                "a.xlsx", binary, "years/Z\u00fcrich.csv", new byte[] {1}, "empty", new byte[0]));

    assertThat(Zips.unpack(Zips.pack(files))).isEqualTo(files);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Links need a privilege")
  void packsAFolderByRelativeNamesAndFollowsNoLink(@TempDir Path root) throws IOException {
    Path hours = Files.createDirectories(root.resolve("result/hours"));
    Files.writeString(hours.resolve("1.csv"), "x");
    Files.createSymbolicLink(
        hours.resolve("link"), Files.writeString(root.resolve("outside"), "y"));

    Files.writeString(root.resolve("result/at 12:30.txt"), "");
    List<String> leftOut = new ArrayList<>();
    CaseFiles packed = Zips.unpack(Zips.pack(root.resolve("result"), leftOut::add));
    assertThat(leftOut).containsExactly("at 12:30.txt");
    assertThat(packed).isEqualTo(CaseFiles.ofText(Map.of("hours/1.csv", "x")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"../a", "b/../../a", "/a", "C:a", "..\\a"})
  void refusesANameThatLeadsOutOfTheFolder(String name) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      zip.putNextEntry(new ZipEntry(name));
    }

    assertThatThrownBy(() -> Zips.unpack(archive.toByteArray()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("outside its folder");
  }
}
