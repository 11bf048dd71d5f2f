package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.Study;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.Solver;
import org.headroom.api.solver.SolverException;
import org.headroom.audit.internal.PlanAuditor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A run's return to the preferred solver, and its end when the monitor will not wait for one. */
class SolverChangeTest extends RigTest {
  private MilpPlanner planner;
  private final List<String> heard = new CopyOnWriteArrayList<>();

  /** 250 MW all year at $10 a MWh, from three new units of 100 MW at $1 a kW-year. */
  private static final double COST_USD = 250 * 8760 * 10 + 300_000;

  @BeforeEach
  void withNoSolver() {
    heard.clear();
    planner = new MilpPlanner(rig.formulation, new PlanAuditor());
  }

  private static Study flat(String solve) {
    return Rig.inline(
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                "name,unit_mw,max_new_units,variable_om_usd_per_mwh,fixed_om_usd_per_kw_year\ngas,100,9,10,1\n",
                "timeseries.csv",
                "demand_mw\n250\n250\n")),
        "{'solve':" + solve + "}");
  }

  /** Does each action in turn, as the run takes another solver. */
  private PlanMonitor afterEachChange(Runnable... actions) {
    return new PlanMonitor() {
      private int done;

      @Override
      public void solverChanged(String name) {
        if (name != null) {
          heard.add(name);
          if (done < actions.length) {
            actions[done++].run();
          }
        }
      }

      @Override
      public boolean waitsFor(AbsentSolver solver) {
        return false;
      }
    };
  }

  private Plan plan(String solve, Runnable... actions) {
    Study study = flat(solve);
    Plan plan = Rig.audited(study, planner.plan(study, null, afterEachChange(actions)));
    assertThat(plan.schedule().totalCostUsd()).isCloseTo(COST_USD, within(1.0));
    return plan;
  }

  @Test
  void returnsToThePreferredSolver() {
    planner.addSolver(rig.highs);
    planner.addSolver(rig.scip);
    Plan plan =
        plan("{}", () -> planner.removeSolver(rig.highs), () -> planner.addSolver(rig.highs));
    assertThat(heard).containsExactly("highs", "scip", "highs");
    assertThat(plan.solver()).isEqualTo("highs");
    assertThat(plan.warnings())
        .containsExactly(
            "A solver was withdrawn, and a preferred one was deployed, during the run, which used in turn: highs, scip, highs.");
  }

  @Test
  void keepsTheSolverThatItNames() {
    planner.addSolver(rig.scip);
    assertThat(plan("{'solver':'scip'}", () -> planner.addSolver(rig.highs)).warnings()).isEmpty();
    assertThat(heard).containsExactly("scip");
  }

  @Test
  void staysWhereItIsIfThePreferredSolverIsBroken() {
    planner.addSolver(rig.scip);
    Plan plan = plan("{}", () -> planner.addSolver(new Stuck(1000, () -> {})));
    assertThat(plan.solver()).isEqualTo("scip");
    assertThat(plan.warnings()).isEmpty();
  }

  @Test
  void leavesALongSearchForThePreferredSolver() {
    Stuck stuck = new Stuck(-1, () -> planner.addSolver(rig.highs));
    planner.addSolver(stuck);
    assertThat(plan("{'method':'monolithic'}").warnings())
        .containsExactly(
            "A preferred solver was deployed during the run, which used in turn: stuck, highs.");
    assertThat(stuck.closed).isTrue();
  }

  @Test
  void endsAtOnceIfTheMonitorWillNotWait() {
    planner.addSolver(rig.scip);
    planner.addSolver(rig.highs);
    Study study = flat("{'solver':'rare'}");
    assertThat(planner.absentSolver(study.scenario().solve()).orElseThrow().fault().describe())
        .contains("no solver \"rare\"", "The solvers are: highs, scip.");
    assertThat(planner.plan(study, null, afterEachChange()))
        .isEqualTo(new Outcome.Stopped("No plan was found: the solver rare was not deployed."));
  }

  /** It cannot load a program, and its searches go on until they are interrupted. */
  private static final class Stuck implements Solver, Engine {
    private final int rank;
    private final Runnable onSearch;
    private final CompletableFuture<Solution> interrupted = new CompletableFuture<>();
    volatile boolean closed;

    Stuck(int rank, Runnable onSearch) {
      this.rank = rank;
      this.onSearch = onSearch;
    }

    @Override
    public String name() {
      return "stuck";
    }

    @Override
    public int rank() {
      return rank;
    }

    @Override
    public Engine start() {
      return this;
    }

    @Override
    public Session load(LinearProgram program) {
      throw new SolverException("Its library is missing");
    }

    @Override
    public Solution search(LinearProgram program, Search search) {
      onSearch.run();
      return interrupted.orTimeout(1, TimeUnit.MINUTES).join();
    }

    @Override
    public void interrupt() {
      interrupted.complete(Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY));
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
