package org.headroom.solver.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** An operating system and a processor, named as OR-Tools names its native libraries. */
record NativePlatform(String name) {
  /** The manifest header that says which platform's libraries a bundle carries. */
  static final String HEADER = "Headroom-Platform";

  private static final List<String> SHIPPED =
      List.of("linux-x86-64", "linux-aarch64", "darwin-x86-64", "darwin-aarch64", "win32-x86-64");

  /** This JVM's, which need not be the hardware's. */
  static NativePlatform current() {
    return of(System.getProperty("os.name"), System.getProperty("os.arch"));
  }

  static NativePlatform of(String osName, String osArch) {
    String system = osName.toLowerCase(Locale.ROOT);
    if (system.startsWith("mac")) {
      system = "darwin";
    } else if (system.startsWith("windows")) {
      system = "win32";
    }
    String processor =
        switch (osArch) {
          case "amd64", "x86_64" -> "x86-64";
          case "arm64" -> "aarch64";
          default -> osArch;
        };
    return new NativePlatform(system + "-" + processor);
  }

  /** Why a solver that was built for a platform cannot run on this one, with the remedy. */
  Optional<String> mismatch(String solver, String builtFor) {
    if (name.equals(builtFor)) {
      return Optional.empty();
    }
    String remedy =
        SHIPPED.contains(name)
            ? "Use the archive whose name ends in -" + name + ".tar.gz, or build Headroom here."
            : "Headroom's solvers run only on " + String.join(", ", SHIPPED) + ".";
    return Optional.of(
        "The solver %s was built for %s, but this Java runs on %s. %s"
            .formatted(solver, builtFor, name, remedy));
  }
}
