package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.Progress;
import org.headroom.api.plan.Schedule;

/** A planner whose solvers come and go. A plan costs $7, or $9 if its search is cut short. */
final class FakePlanner implements Planner {
  /** A search with this solver goes on until it is stopped, or {@link #finish} is set. */
  static final String SLOW = "slow";

  final List<String> solvers = new CopyOnWriteArrayList<>(List.of("quick", SLOW));

  /** The checkpoint that each search started from. */
  final List<String> starts = new CopyOnWriteArrayList<>();

  volatile boolean finish;

  /** False for one that only wraps the built-in planner, as a bundle for release 0.1.0 may. */
  volatile boolean listsSolvers = true;

  @Override
  public Optional<AbsentSolver> absentSolver(Scenario.Solve settings) {
    return Optional.of(need(settings)).filter(need -> listsSolvers && need.stillAbsent());
  }

  private AbsentSolver need(Scenario.Solve settings) {
    double limit =
        Objects.requireNonNullElse(settings.timeLimitSeconds(), Double.POSITIVE_INFINITY);
    return new AbsentSolver(settings.solver(), limit, () -> List.copyOf(solvers));
  }

  @Override
  public Outcome plan(Study study, Checkpoint start, PlanMonitor monitor) {
    AbsentSolver need = need(study.scenario().solve());
    if (need.stillAbsent()) {
      assertThat(monitor.waitsFor(need)).isFalse();
      return new Outcome.Stopped("No solver.");
    }
    String solver = Objects.requireNonNullElse(need.name(), "quick");
    starts.add(start == null ? "cold" : new String(start.bytes(), UTF_8));
    monitor.solverChanged(solver);
    monitor.progress(new Progress(1, "bound", "", 9.0, 5.0));
    if (solver.equals(SLOW)) {
      await()
          .pollInterval(Duration.ofMillis(5))
          .forever()
          .until(() -> finish || monitor.cancelled() || need.stillAbsent());
    }
    boolean lost = need.stillAbsent() && !monitor.waitsFor(need);
    boolean cut = lost || monitor.cancelled();
    monitor.checkpoint(new Checkpoint(("by " + solver).getBytes(UTF_8)));
    Schedule schedule =
        new Schedule(List.of(), List.of(), List.of(), Map.of(CostComponent.FUEL, cut ? 9.0 : 7.0));
    return new Outcome.Planned(
        new Plan(
            cut ? Plan.Status.FEASIBLE : Plan.Status.OPTIMAL,
            schedule,
            5,
            solver,
            1,
            List.of(),
            List.of()));
  }

  @Override
  public void export(Study study, Writer mps) {
    throw new UnsupportedOperationException();
  }
}
