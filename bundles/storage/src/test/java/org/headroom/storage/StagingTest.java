package org.headroom.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
  @TempDir Path home;

  /** Another process. It begins to write, says where, and waits for the end of its input. */
  static final class OtherWriter {
    public static void main(String[] arguments) throws IOException {
      try (Staging staging = Staging.in(Path.of(arguments[0]))) {
        System.out.println(Files.writeString(staging.folder().resolve("half.csv"), "1,"));
        System.in.readAllBytes();
      }
    }
  }

  private Process otherWriter() throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            OtherWriter.class.getName(),
            home.toString())
        .start();
  }

  private static Path unlocked(Path folder) throws IOException {
    return Files.writeString(Files.createDirectories(folder).resolve("dispatch.csv"), "1,");
  }

  private void ageEverything() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.toList()) {
        // Setting a time opens the file, and closing that would release this process's lock.
        if (!file.endsWith("lock")) {
          Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(1))));
        }
      }
    }
  }

  @Test
  void anotherProcessKeepsItsFolderUntilItDies() throws Exception {
    Process other = otherWriter();
    try {
      Path half = Path.of(other.inputReader().readLine());
      ageEverything();
      Staging.removeAbandoned(home);
      Staging.removeAbandonedInOwn(home);
      assertThat(half).exists();
    } finally {
      other.destroyForcibly().waitFor();
    }
    assertThat(home).isNotEmptyDirectory();
    Staging.in(home).close();
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void clearingUpInThisProcessDoesNotReleaseItsOwnLock() throws Exception {
    try (Staging mine = Staging.in(home)) {
      Staging.removeAbandonedInOwn(home);
      Process other = otherWriter();
      other.getOutputStream().close();
      assertThat(other.waitFor()).isZero();
      assertThat(mine.folder()).exists();
    }
  }

  @Test
  void aFolderWithNoLockGoesOnceItHasLongBeenIdle() throws IOException {
    Path idle = unlocked(home.resolve("rps-0/.writing-" + UUID.randomUUID()));
    Path busy = unlocked(home.resolve(".writing-" + UUID.randomUUID()));
    Path users = unlocked(home.resolve(".writing-notes"));
    ageEverything();
    Files.writeString(busy, "1,2");
    Staging.removeAbandonedInStudy(home);
    assertThat(idle.getParent()).doesNotExist();
    assertThat(busy).exists();
    assertThat(users).exists();
  }
}
