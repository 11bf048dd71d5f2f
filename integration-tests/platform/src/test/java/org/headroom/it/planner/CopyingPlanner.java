package org.headroom.it.planner;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.Schedule;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * A third party's planner as release 0.1.0 allowed it. It copies the study and the schedule with
 * that release's constructors, and leaves the solving to the built-in planner.
 */
@Component(property = {"service.ranking:Integer=10", "copying=true"})
public final class CopyingPlanner implements Planner {
  @Reference(target = "(!(copying=true))")
  private Planner builtIn;

  @Override
  public Outcome plan(Study study, Checkpoint start, PlanMonitor monitor) {
    Scenario old = study.scenario();
    Scenario copy =
        new Scenario(
            old.operations(),
            old.clustering(),
            old.build(),
            old.policy(),
            old.system(),
            old.commitment(),
            old.maintenance(),
            old.reserves(),
            old.solve());
    Outcome outcome =
        builtIn.plan(new Study(copy, study.clusters(), study.years()), start, monitor);
    if (!(outcome instanceof Outcome.Planned planned)) {
      return outcome;
    }
    Plan plan = planned.plan();
    Schedule found = plan.schedule();
    Schedule schedule =
        new Schedule(found.fleet(), found.blocks(), found.rpsShortfallMwh(), found.costsUsd());
    return new Outcome.Planned(
        new Plan(
            plan.status(),
            schedule,
            plan.lowerBoundUsd(),
            "copied",
            plan.seconds(),
            List.of(),
            plan.history()));
  }

  @Override
  public void export(Study study, Writer mps) throws IOException {
    builtIn.export(study, mps);
  }
}
