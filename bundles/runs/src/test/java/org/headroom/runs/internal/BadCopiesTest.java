package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadCopiesTest extends TransfersFixture {
  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  @BeforeEach
  void copy() throws Exception {
    first.submit("a");
    first.ended("a");
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(first.transfers().copy("a")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
  }

  private byte[] packed() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private void assertRefused(String id, byte[] copy, String reason) {
    assertThatThrownBy(() -> second.transfers().adopt(id, copy))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(reason);
    assertThat(second.runs.list()).isEmpty();
    assertThat(second.data.resolve("runs")).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          copy.json      | "schema_version":1 | "schema_version":2 | schema_version 2
          order.json     | "schema_version":1 | "schema_version":2 | schema_version 2
          order.json     | "id":"a"           | "id":"b"           | not of the run a
          order.json     | "layers"           | "other"            | incomplete request
          order.json     | "base":null        | "base":"../x"      | bad base
          order.json     | "base":null        | "base":"a"         | bad base
          order.json     | "case_name"        | "other"            | neither
          following.json | "replans":0        | "replans":-1       | count of replans
          end.json       | "DONE"             | "RUNNING"          | incomplete end
          end.json       | "blocks"           | "other"            | incomplete end
          """)
  void aBadDocumentIsRefused(String name, String from, String to, String reason) throws Exception {
    entries.put(name, new String(entries.get(name), UTF_8).replace(from, to).getBytes(UTF_8));
    assertRefused("a", packed(), reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../x", "result/../../x", "result//x", "result/..\\x"})
  void anUnsafeNameIsRefused(String name) throws Exception {
    entries.put(name, entries.remove("traces.zip"));
    assertRefused("a", packed(), "unsafe");
  }

  @Test
  void anUnsafeIdIsRefused() throws Exception {
    assertRefused("../a", packed(), "no id");
  }

  @Test
  void aCopyThatIsCutShortIsRefused() throws Exception {
    byte[] whole = packed();
    int lastEntry = new String(whole, ISO_8859_1).indexOf("traces.zip");
    for (int length = 0; length < lastEntry + 50; length += 7) {
      assertRefused("a", Arrays.copyOf(whole, length), "The copy");
    }
    second.transfers().adopt("a", whole);
  }

  @Test
  void aRunOverTheLimitIsNotCopied() throws Exception {
    first.close();
    byte[] noise = new byte[2 << 20];
    new Random(1).nextBytes(noise);
    Files.write(first.data.resolve("runs/a/result/noise"), noise);
    try (RunStore store = RunStore.open(first.data);
        RunRegistry registry = new RunRegistry(store)) {
      Run run = registry.find("a").orElseThrow();
      assertThat(CopyWriter.pack(run, registry.snapshot(run), store, 3 << 20)).isNotEmpty();
      assertThatThrownBy(() -> CopyWriter.pack(run, registry.snapshot(run), store, 1 << 20))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("too large");
    }
  }
}
