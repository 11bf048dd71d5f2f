package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command-line solvers that a user may give an exported model to. */
enum MpsReader {
  CBC("cbc", "^Optimal - objective value (\\S+)"),
  GLPK("glpsol", "(?m)^s mip \\d+ \\d+ o (\\S+)|^s bas \\d+ \\d+ f f (\\S+)");

  private final String program;
  private final String optimum;

  MpsReader(String program, String optimum) {
    this.program = program;
    this.optimum = optimum;
  }

  /** The proven optimum, if it finds one. The test is skipped where the program is absent. */
  OptionalDouble solve(Path mps) throws IOException, InterruptedException {
    Path solution = mps.resolveSibling(program + ".solution");
    Path log = mps.resolveSibling(program + ".log");
    Files.deleteIfExists(solution);
    List<String> command = new ArrayList<>(List.of(installed()));
    command.addAll(
        this == CBC
            ? List.of(mps.toString(), "solve", "solution", solution.toString())
            : List.of("--freemps", mps.toString(), "--cuts", "--write", solution.toString()));
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", program).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(solution).as(Files.readString(log)).exists();
    Matcher found = Pattern.compile(optimum).matcher(Files.readString(solution));
    if (!found.find()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(Double.parseDouble(found.group(found.group(1) == null ? 2 : 1)));
  }

  private String installed() {
    Optional<Path> found =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), program + " is not installed, so this test is skipped");
    return found.orElseThrow().toString();
  }
}
