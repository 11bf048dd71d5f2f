package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.SolverException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartFailuresTest {
  @TempDir Path folder;

  /** Fails as the GNU C library does on a noexec mount. */
  static final class Forbidden {
    public static void main(String[] arguments) throws IOException {
      Host.serve(
          () -> {
            throw new UnsatisfiedLinkError("libx.so: failed to map segment from shared object");
          });
    }
  }

  /** Asks the system for a library that is not there. */
  static final class Absent {
    public static void main(String[] arguments) throws IOException {
      Host.serve(
          () -> {
            System.load(Path.of(arguments[0], "libabsent.so").toString());
            throw new AssertionError();
          });
    }
  }

  private ChildExit exitOf(Class<?> main) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    try (Child child =
        new Child(new ProcessBuilder(java, "-cp", classPath, main.getName(), folder.toString()))) {
      assertThat(catchThrowable(child::borrow)).isInstanceOf(IOException.class);
      return child.exit();
    }
  }

  @Test
  void aFolderThatCannotRunCodeIsNamedWithItsRemedy() throws IOException {
    assertThat(exitOf(Forbidden.class).explain(folder, true))
        .contains(folder.toString(), "noexec", "-Djava.io.tmpdir=DIR", "failed to map segment")
        .doesNotContain("crashed");
  }

  @Test
  void anotherLoadingFaultIsNotBlamedOnTheFolder() throws IOException {
    assertThat(exitOf(Absent.class).explain(folder, true))
        .contains("cannot load its native libraries", "libabsent.so")
        .doesNotContain("crashed", "noexec");
  }

  @Test
  void aCleanedFolderExplainsOnlyAFailureToStart() {
    assertThat(new ChildExit(1, "", false).explain(folder, false)).contains("was cleaned");
    assertThat(new ChildExit(137, "", true).explain(folder, false))
        .isEqualTo("crashed or ran out of memory: its process ended with exit code 137.");
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamedWithItsRemedy() throws IOException {
    Path below = Files.createFile(folder.resolve("file")).resolve("below");
    ChildSolver.Launch launch =
        new ChildSolver.Launch("x", Engine.class, "None", List.of(), file -> true);
    try (ChildSolver solver = new ChildSolver(launch, below)) {
      assertThat(catchThrowable(solver::start))
          .isInstanceOf(SolverException.class)
          .hasMessageContainingAll("cannot unpack", below.toString(), "-Djava.io.tmpdir=DIR");
    }
  }
}
