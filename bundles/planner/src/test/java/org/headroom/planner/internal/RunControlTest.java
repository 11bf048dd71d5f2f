package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Progress;
import org.headroom.api.solver.SolverException;
import org.headroom.example.internal.SyntheticCase;
import org.headroom.planner.internal.checkpoint.CheckpointFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stopping, resuming, and solvers that come and go. */
class RunControlTest extends RigTest {
  private static Study example(String... scenarios) {
    return Rig.inline(
        new SyntheticCase().files(2),
        Stream.concat(Stream.of("{'solve':{'gap':0.01}}"), Stream.of(scenarios))
            .toArray(String[]::new));
  }

  private static PlanMonitor once(String phase, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    return new PlanMonitor() {
      @Override
      public void progress(Progress progress) {
        if (progress.phase().equals(phase) && !done.getAndSet(true)) {
          action.run();
        }
      }
    };
  }

  @Test
  void theSameInputGivesTheSamePlanOnAnyMemoryBudget() {
    Plan first = rig.plan(example());
    assertThat(rig.plan(example()).schedule()).isEqualTo(first.schedule());
    for (double gb : new double[] {0.01, 0.05}) {
      assertThat(rig.plan(example("{'solve':{'memory_gb':" + gb + "}}")).schedule().totalCostUsd())
          .isCloseTo(first.schedule().totalCostUsd(), withinPercentage(1));
    }
  }

  @Test
  void carriesOnWhenItsSolverIsWithdrawn(@TempDir Path folder) {
    try (Rig own = new Rig(folder)) {
      Study study = example();
      Plan plan =
          Rig.audited(
              study,
              own.planner.plan(
                  study,
                  null,
                  once(
                      "builds",
                      () -> {
                        own.planner.removeSolver(own.highs);
                        own.highs.close();
                      })));
      assertThat(plan.solver()).isEqualTo("scip");
      assertThat(plan.warnings()).last().asString().contains("highs, scip");
    }
  }

  @Test
  void waitsForASolverAskedForByName() {
    rig.planner.removeSolver(rig.highs);
    Study study = example("{'operations':'merit_order','solve':{'solver':'highs'}}");
    assertThat(
            Rig.audited(
                    study,
                    rig.planner.plan(
                        study, null, once("waiting", () -> rig.planner.addSolver(rig.highs))))
                .solver())
        .isEqualTo("highs");
  }

  @Test
  void aCrashFailsOnlyItsRun() {
    PlanMonitor killer =
        once(
            "builds",
            () -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly));
    assertThatThrownBy(() -> rig.planner.plan(example(), null, killer))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("crashed");
    assertThat(rig.plan(example("{'operations':'merit_order'}")).status())
        .isEqualTo(Plan.Status.OPTIMAL);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCancelDeliversThePlanSoFar(boolean afterAPlan) {
    AtomicBoolean cancelled = new AtomicBoolean();
    Study study = example("{'solve':{'gap':0}}");
    Outcome outcome =
        rig.planner.plan(
            study,
            null,
            new PlanMonitor() {
              @Override
              public void progress(Progress progress) {
                cancelled.compareAndSet(false, !afterAPlan || progress.bestCostUsd() != null);
              }

              @Override
              public boolean cancelled() {
                return cancelled.get();
              }
            });
    if (afterAPlan) {
      assertThat(Rig.audited(study, outcome).warnings())
          .satisfiesExactly(
              gap -> assertThat(gap).contains("cancelled"),
              outages -> assertThat(outages).contains("outages are stretched"),
              prices -> assertThat(prices).contains("no prices"));
    } else {
      assertThat(outcome)
          .isEqualTo(new Outcome.Stopped("No plan was found: the run was cancelled."));
    }
  }

  @Test
  void aCheckpointResumesItsStudyAndBringsNoStaleCutToAnother() {
    AtomicReference<Checkpoint> saved = new AtomicReference<>();
    Study expensive = example("{'policy':{'carbon_price_usd_per_t':150}}");
    rig.planner.plan(
        expensive,
        null,
        new PlanMonitor() {
          @Override
          public void checkpoint(Checkpoint checkpoint) {
            saved.set(checkpoint);
          }
        });
    Study cheaper = example("{'policy':{'carbon_price_usd_per_t':20}}");
    Plan replan =
        Rig.audited(cheaper, rig.planner.plan(cheaper, saved.get(), new PlanMonitor() {}));
    assertThat(
            Rig.audited(expensive, rig.planner.plan(expensive, saved.get(), new PlanMonitor() {}))
                .history())
        .noneMatch(point -> point.phase().equals("sketch"));
    assertThat(replan.lowerBoundUsd())
        .isLessThanOrEqualTo(rig.plan(cheaper).schedule().totalCostUsd());

    byte[] damaged = saved.get().bytes();
    damaged[damaged.length / 2] ^= 1;
    assertThat(CheckpointFormat.read(new Checkpoint(damaged))).isEmpty();
  }

  @Test
  void timeSpentBeforeThePlannerCountsTowardsTheLimit() {
    Study study = example("{'operations':'merit_order','solve':{'time_limit_seconds':1000}}");
    PlanMonitor late =
        new PlanMonitor() {
          @Override
          public double secondsSpent() {
            return 1000;
          }
        };
    assertThat(rig.planner.plan(study, null, late))
        .isEqualTo(new Outcome.Stopped("No plan was found: the time limit was reached."));
  }
}
