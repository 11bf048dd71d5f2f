package org.headroom.notices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
  private static final byte[] CLASS = {};

  @TempDir Path home;

  static byte[] jar(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private String notices(String entry, byte[] content) throws IOException {
    Files.write(
        home.resolve("ours.jar"), jar(Map.of("org/headroom/A.class", CLASS, entry, content)));
    Notices.main(new String[] {home.toString()});
    return Files.readString(home.resolve(Notices.FILE));
  }

  @Test
  void copiesWhatAnEmbeddedJarCarries() throws IOException {
    byte[] library =
        jar(
            Map.of(
                "META-INF/LICENSE",
                "Use it.".getBytes(UTF_8),
                "META-INF/NOTICE.txt",
                "Name us.".getBytes(UTF_8)));

    assertThat(notices("lib/some.jar", library))
        .contains("ours.jar!/lib/some.jar", "Use it.", "Name us.");
  }

  @Test
  void suppliesTheStandardTextForAKnownLibrary() throws IOException {
    assertThat(notices("lib/natives.jar", jar(Map.of("libhighs.so", CLASS))))
        .contains(
            "Copyright (c) The HiGHS developers",
            "Permission is hereby granted",
            "Eclipse Public License - v 2.0")
        .doesNotContain("${");
  }

  @Test
  void refusesAJarOrAClassWithNoKnownLicence() {
    assertThatThrownBy(() -> notices("lib/new.jar", jar(Map.of("a/B.class", CLASS))))
        .hasMessageContaining("new.jar carries no licence");
    assertThatThrownBy(() -> notices("com/other/B.class", CLASS))
        .hasMessageContaining("com/other/ in ours.jar");
  }
}
