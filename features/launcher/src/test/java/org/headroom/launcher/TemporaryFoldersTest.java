package org.headroom.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFoldersTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  private Cache open(Path... candidates) throws IOException {
    return TemporaryFolders.open(
        List.of(candidates), cache -> !cache.startsWith(folder.resolve("noexec")), warnings::add);
  }

  private Path unwritable() throws IOException {
    return Files.createFile(folder.resolve("file")).resolve("below");
  }

  @Test
  void theJvmsFolderComesFirstAndARelativeVariableIsIgnored() {
    assertThat(
            TemporaryFolders.candidates(
                "/t", "/home/a", Map.of("TMPDIR", "/u", "XDG_CACHE_HOME", "relative")))
        .map(Path::toString)
        .containsExactly("/t", "/u", "/home/a/.cache", "/var/tmp");
  }

  @Test
  void passesOverFoldersThatCannotRunCodeOrBeWritten() throws IOException {
    try (Cache cache = open(folder.resolve("noexec"), unwritable(), folder.resolve("good"))) {
      assertThat(cache.folder()).startsWith(folder.resolve("good"));
    }
    assertThat(warnings).isEmpty();
    assertThat(folder.resolve("noexec")).isEmptyDirectory();
    assertThat(folder.resolve("good")).isEmptyDirectory();
  }

  @Test
  void whereNoneRunsCodeItSaysWhyAndStillStarts() throws IOException {
    try (Cache cache = open(unwritable(), folder.resolve("noexec"))) {
      assertThat(cache.folder()).startsWith(folder.resolve("noexec"));
    }
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("below cannot be written", "noexec is mounted noexec", "-Djava.io.tmpdir=DIR");
  }

  @Test
  void whereNoneCanBeWrittenItDoesNotStart() {
    assertThatThrownBy(() -> open(unwritable()))
        .hasMessageContainingAll("below cannot be written", "-Djava.io.tmpdir=DIR");
  }

  @Test
  void aCleanedCacheComesBackLockedAndPrivate() throws IOException {
    try (Cache cache = open(folder)) {
      Path root = clean(cache);
      cache.restore(List.of(7L));

      assertThat(cache.folder().resolve("bundle7")).isDirectory();
      assertThat(root.resolve("alive")).exists();
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(root)))
          .isEqualTo("rwx------");
    }
  }

  @Test
  void aLinkInThePlaceOfACleanedCacheIsRefused() throws IOException {
    Path other = Files.createDirectory(folder.resolve("other"));
    try (Cache cache = open(folder)) {
      Path link = Files.createSymbolicLink(clean(cache), other);
      assertThatThrownBy(() -> cache.restore(List.of(7L))).hasMessageContaining("Restart");
      Files.delete(link);
    }
    assertThat(other).isEmptyDirectory();
  }

  private static Path clean(Cache cache) throws IOException {
    Path root = cache.folder().getParent();
    Files.delete(cache.folder());
    Files.delete(root.resolve("alive"));
    Files.delete(root);
    return root;
  }
}
