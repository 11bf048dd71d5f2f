package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativePlatformTest {
  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, linux-x86-64",
    "Linux, aarch64, linux-aarch64",
    "Mac OS X, x86_64, darwin-x86-64",
    "Mac OS X, aarch64, darwin-aarch64",
    "Windows Server 2022, amd64, win32-x86-64"
  })
  void eachShippedPlatformTakesItsOwnBuild(String system, String processor, String build) {
    assertThat(NativePlatform.of(system, processor).mismatch("highs", build)).isEmpty();
  }

  @Test
  void anotherBuildNamesTheRightArchive() {
    assertThat(NativePlatform.of("Mac OS X", "aarch64").mismatch("highs", "linux-x86-64"))
        .contains(
            "The solver highs was built for linux-x86-64, but this Java runs on darwin-aarch64."
                + " Use the archive whose name ends in -darwin-aarch64.tar.gz, or build Headroom"
                + " here.");
  }

  @Test
  void aPlatformWithNoBuildIsNotSentToLookForOne() {
    assertThat(NativePlatform.of("FreeBSD", "amd64").mismatch("highs", "linux-x86-64").get())
        .contains("freebsd-x86-64", "run only on")
        .doesNotContain("archive");
  }
}
