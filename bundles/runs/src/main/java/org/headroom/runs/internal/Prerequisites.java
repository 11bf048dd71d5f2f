package org.headroom.runs.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Scenario;
import org.headroom.api.plan.Planner;
import org.headroom.api.run.StudyLoader;

/** Finds what a run would have to wait for, without reading its case. */
record Prerequisites(Stages stages, RunRegistry registry) {
  private static final Scenario.Solve ANY_SOLVER =
      new Scenario.Solve(0, null, null, null, Scenario.Method.DECOMPOSED, 0);

  /** The first thing that a run lacks. */
  Optional<Wait> missing(Run run) {
    Scenario scenario = run.scenario;
    Optional<Wait> wait = base(run).or(() -> stage(run.isInquiry()));
    if (wait.isPresent() || scenario == null) {
      return wait;
    }
    // Each plan of a study may name its own solver, which shows only when its turn comes.
    return scenario.families().keySet().stream()
        .sorted()
        .flatMap(name -> family(name).stream())
        .findFirst()
        .or(() -> run.isInquiry() ? Optional.empty() : solver(scenario.solve()));
  }

  /** Whether a plan that names no solver and no family could be made. */
  boolean canPlan() {
    return stage(false).isEmpty() && solver(ANY_SOLVER).isEmpty();
  }

  private Optional<Wait> base(Run run) {
    String id = run.stored.base();
    return id == null
        ? Optional.empty()
        : await("its base " + id, () -> !registry.basePending(run));
  }

  private Optional<Wait> stage(boolean study) {
    return await("a planner", () -> stages.planner().isPresent())
        .or(() -> await("the loader bundle", () -> stages.loader().isPresent()))
        .or(() -> await("the results bundle", () -> stages.results().isPresent()))
        .or(() -> await("the studies bundle", () -> !study || stages.inquiries().isPresent()));
  }

  private Optional<Wait> family(String name) {
    return await(
        "the constraint family " + name,
        () ->
            stages.loader().map(StudyLoader::families).orElse(List.of()).stream()
                .map(FamilyId::name)
                .anyMatch(name::equals));
  }

  private Optional<Wait> solver(Scenario.Solve settings) {
    Optional<Planner> planner = stages.planner();
    return planner
        .flatMap(deployed -> deployed.absentSolver(settings))
        .map(absent -> Wait.of(absent, () -> stages.planner().equals(planner)));
  }

  private static Optional<Wait> await(String what, BooleanSupplier ready) {
    return ready.getAsBoolean()
        ? Optional.empty()
        : Optional.of(Wait.of("waiting for " + what, () -> !ready.getAsBoolean()));
  }
}
