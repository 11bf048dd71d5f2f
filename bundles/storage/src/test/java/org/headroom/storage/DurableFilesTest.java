package org.headroom.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DurableFilesTest {
  @TempDir Path folder;

  private Path create(String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "the earlier and longer text");
  }

  private List<String> names() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aWriteReplacesTheFileAndAnyLeftoverOfACrash() throws IOException {
    Path file = create("a");
    create(".a.partial");

    DurableFiles.write(file, "new".getBytes(UTF_8));

    assertThat(file).hasContent("new");
    assertThat(names()).containsExactly("a");
  }

  @Test
  void aFailedWriteChangesNothing() throws IOException {
    Path inside = create("a/inside");

    assertThatThrownBy(() -> DurableFiles.write(folder.resolve("a"), new byte[1]))
        .isInstanceOf(IOException.class);

    assertThat(inside).exists();
    assertThat(names()).containsExactly("a");
  }

  @Test
  void movesAFolderWithItsFiles() throws IOException {
    create("from/inside");

    DurableFiles.move(folder.resolve("from"), folder.resolve("to"));

    assertThat(folder.resolve("to/inside")).exists();
    assertThat(names()).containsExactly("to");
  }

  @Test
  void recoveryDeletesOnlyHiddenPartialEntriesAndListsTheVisibleOnes() throws IOException {
    for (String name : List.of("b", "a.partial", ".lock", ".c.partial", ".d.partial/inside")) {
      create(name);
    }

    assertThat(DurableFiles.recover(folder))
        .containsExactly(folder.resolve("a.partial"), folder.resolve("b"));
    assertThat(names()).containsExactly(".lock", "a.partial", "b");
  }

  @Test
  void recoveryCreatesAMissingFolder() throws IOException {
    assertThat(DurableFiles.recover(folder.resolve("x/y"))).isEmpty();
    assertThat(folder.resolve("x/y")).isDirectory();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Links need a privilege")
  void deletingATreeFollowsNoLinkAndMayBeRepeated() throws IOException {
    Path kept = create("kept/file");
    create("tree/deep/file");
    Files.createSymbolicLink(folder.resolve("tree/link"), kept.getParent());

    DurableFiles.deleteTree(folder.resolve("tree"));
    DurableFiles.deleteTree(folder.resolve("tree"));

    assertThat(names()).containsExactly("kept");
    assertThat(kept).exists();
  }
}
