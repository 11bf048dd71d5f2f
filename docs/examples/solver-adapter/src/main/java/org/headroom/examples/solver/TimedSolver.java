package org.headroom.examples.solver;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.Solver;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * The solver "timed": it hands the work to the best other solver, and reports each search's time.
 */
@Component(property = "example=timed")
public final class TimedSolver implements Solver {
  private final Solver delegate;

  @Activate
  public TimedSolver(
      @Reference(
              target = "(!(example=timed))",
              cardinality = ReferenceCardinality.AT_LEAST_ONE,
              policyOption = ReferencePolicyOption.GREEDY)
          List<Solver> others) {
    delegate = Collections.max(others, Comparator.comparingInt(Solver::rank));
  }

  @Override
  public String name() {
    return "timed";
  }

  /** Below the others, so that only a scenario that names it gets it. */
  @Override
  public int rank() {
    return -1;
  }

  @Override
  public Engine start() {
    return new TimedEngine(delegate.start());
  }

  private record TimedEngine(Engine engine) implements Engine {
    @Override
    public Session load(LinearProgram program) {
      return engine.load(program);
    }

    @Override
    public Solution search(LinearProgram program, Search search) {
      long start = System.nanoTime();
      Solution solution = engine.search(program, search);
      System.err.printf(
          "timed: %d columns in %.2f s%n", program.columns(), (System.nanoTime() - start) / 1e9);
      return solution;
    }

    @Override
    public void interrupt() {
      engine.interrupt();
    }

    @Override
    public void close() {
      engine.close();
    }
  }
}
