package org.headroom.solver.internal;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Which processes serve a second run, and which do not. */
@Timeout(120)
class ChildReuseTest {
  private static final Search SEARCH = new Search(new int[0], 0, 0, 1, new double[0], false);

  @TempDir Path folder;
  private IdleChild idle = new IdleChild(Duration.ofHours(1));

  /** A solve gives the process's id and its open sessions. A search leaves a file, and hangs. */
  static final class Reporting implements Engine {
    private final AtomicInteger open = new AtomicInteger();

    public static void main(String[] arguments) throws IOException {
      Host.serve(Reporting::new);
    }

    @Override
    public Session load(LinearProgram program) {
      open.incrementAndGet();
      return (Session)
          Proxy.newProxyInstance(
              Session.class.getClassLoader(),
              new Class<?>[] {Session.class},
              (proxy, method, arguments) ->
                  method.getName().equals("close") ? open.decrementAndGet() : report());
    }

    private Solution report() {
      double[] none = {};
      long pid = ProcessHandle.current().pid();
      return new Solution(Solution.Status.OPTIMAL, 0, open.get(), none, none, none, pid);
    }

    @Override
    public Solution search(LinearProgram program, Search search) {
      try {
        Files.createFile(Path.of("searching"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new CompletableFuture<Solution>().join();
    }

    @Override
    public void interrupt() {}

    @Override
    public void close() {}
  }

  @AfterEach
  void close() {
    idle.close();
  }

  private Engine start() throws IOException {
    Child child = idle.take().orElse(null);
    if (child == null) {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      String classPath = System.getProperty("java.class.path");
      child =
          new Child(
              new ProcessBuilder(java, "-cp", classPath, Reporting.class.getName())
                  .directory(folder.toFile()));
    }
    return new ChildEngine("x", child, exit -> "crashed", idle, engine -> {});
  }

  private static LinearProgram program(int columns) {
    double[] zeros = new double[columns];
    double[] none = {};
    return new LinearProgram(
        zeros, zeros, zeros, new Rows(none, none, new int[1], new int[0], none));
  }

  private static ProcessHandle solveOn(Engine engine, int columns) {
    return ProcessHandle.of(engine.load(program(columns)).solve().iterations()).orElseThrow();
  }

  private ProcessHandle run(int columns) throws IOException {
    try (Engine engine = start()) {
      return solveOn(engine, columns);
    }
  }

  @Test
  void theNextRunGetsTheProcessWithNoSessionsAndTheLastCannotReachIt() throws Exception {
    Engine first = start();
    ProcessHandle process = solveOn(first, 1);
    Session leftOpen = first.load(program(1));
    assertThat(leftOpen.solve().bound()).isEqualTo(2);
    first.close();

    try (Engine second = start()) {
      assertThatThrownBy(leftOpen::solve).hasMessageContaining("was withdrawn");
      first.interrupt();
      first.close();
      Thread.sleep(2000); // An interrupt that got through would have killed it by now.
      assertThat(idle.take()).isEmpty();
      assertThat(second.load(program(1)).solve().bound()).isEqualTo(1);
      assertThat(solveOn(second, 1)).isEqualTo(process);
    }
    idle.close();
    process.onExit().get(60, SECONDS);
    run(1).onExit().get(60, SECONDS);
  }

  @Test
  void anInterruptedOrLargeRunEndsItsProcess() throws Exception {
    try (Engine engine = start()) {
      solveOn(engine, 1);
      engine.interrupt();
    }
    assertThat(idle.take()).isEmpty();
    run(1_000_000).onExit().get(60, SECONDS);
  }

  @Test
  void closingInMidSolveEndsTheProcess() throws Exception {
    Engine engine = start();
    CompletableFuture<Solution> search =
        CompletableFuture.supplyAsync(() -> engine.search(program(1), SEARCH));
    while (!Files.exists(folder.resolve("searching"))) {
      Thread.sleep(10);
    }
    ProcessHandle process = solveOn(engine, 1);
    engine.close();
    assertThatThrownBy(search::join).hasCauseInstanceOf(SolverException.class);
    process.onExit().get(60, SECONDS);
  }

  @Test
  void aProcessThatDiedWhileIdleFailsNoRun() throws Exception {
    ProcessHandle first = run(1);
    first.destroyForcibly();
    first.onExit().get(60, SECONDS);
    assertThat(run(1)).isNotEqualTo(first);
  }

  @Test
  void anIdleProcessEndsByItself() throws Exception {
    idle = new IdleChild(Duration.ofMillis(50));
    run(1).onExit().get(60, SECONDS);
  }
}
