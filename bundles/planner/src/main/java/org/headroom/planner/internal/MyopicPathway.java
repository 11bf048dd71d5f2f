package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.headroom.api.model.Features;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.plan.ForwardingMonitor;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Periods;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Progress;
import org.headroom.api.plan.Schedule;
import org.headroom.planner.internal.run.Clock;

/**
 * Plans each period of a pathway in turn, on what the last one left. Only each period has a bound.
 */
final class MyopicPathway {

  /** Plans one ordinary study. */
  interface PeriodPlanner {
    Outcome plan(Study period, PlanMonitor monitor);
  }

  private final Study study;
  private final Pathway<Study> pathway;
  private final PlanMonitor monitor;
  private final Clock clock;
  private final List<Plan> plans = new ArrayList<>();

  MyopicPathway(Study study, Pathway<Study> pathway, PlanMonitor monitor) {
    this.study = study;
    this.pathway = pathway;
    this.monitor = monitor;
    clock = new Clock(study.scenario().solve().timeLimitSeconds(), monitor);
  }

  Outcome plan(PeriodPlanner planner) {
    for (Pathway.Period<Study> period : pathway.periods()) {
      String prefix = Periods.prefix(period.year());
      Study next = Periods.studies(pathway, schedules()).get(plans.size());
      Outcome outcome =
          planner.plan(
              next.withScenario(next.scenario().withSolve(settings())),
              new PeriodMonitor(period.year()));
      if (outcome instanceof Outcome.Infeasible infeasible) {
        String after =
            plans.isEmpty() ? "" : ", given what myopic foresight built and retired before";
        return new Outcome.Infeasible(
            infeasible.reasons().stream().map(reason -> prefix + reason + after).toList());
      }
      if (outcome instanceof Outcome.Stopped stopped) {
        return new Outcome.Stopped(prefix + stopped.reason());
      }
      plans.add(((Outcome.Planned) outcome).plan());
    }
    return new Outcome.Planned(joined());
  }

  private List<Schedule> schedules() {
    return plans.stream().map(Plan::schedule).toList();
  }

  /** Each period gets an equal share of the time that is left. */
  private Scenario.Solve settings() {
    Scenario.Solve all = study.scenario().solve();
    Double seconds =
        all.timeLimitSeconds() == null
            ? null
            : Math.max(0, clock.remaining()) / (pathway.periods().size() - plans.size());
    return new Scenario.Solve(
        all.gap(), seconds, all.threads(), all.solver(), all.method(), all.memoryGb());
  }

  private Plan joined() {
    List<Prices> prices = plans.stream().map(Plan::prices).filter(Objects::nonNull).toList();

    for (int p = 0; p < plans.size(); p++) {
      Features.requireKept(
          "formulation", pathway.contents().get(p).features(), plans.get(p).schedule().features());
    }
    return new Plan(
        plans.stream().allMatch(plan -> plan.status() == Plan.Status.OPTIMAL)
            ? Plan.Status.OPTIMAL
            : Plan.Status.FEASIBLE,
        Schedule.ofPeriods(pathway, schedules(), study.features()),
        Double.NEGATIVE_INFINITY,
        plans.get(plans.size() - 1).solver(),
        clock.seconds(),
        Periods.joined(pathway, plans.stream().map(Plan::warnings).toList()),
        List.of(),
        prices.size() == plans.size() ? new Prices(List.of(), List.of(), prices) : null,
        plans);
  }

  /** A period's cost and bound are not the pathway's, so they go into the detail. */
  private final class PeriodMonitor extends ForwardingMonitor {
    private final int year;

    PeriodMonitor(int year) {
      super(monitor);
      this.year = year;
    }

    @Override
    public void progress(Progress own) {
      Double gap = own.gap();
      String detail =
          own.detail()
              + " of period "
              + year
              + (gap == null ? "" : String.format(Locale.ROOT, ", whose gap is %.3f%%", 100 * gap));
      monitor.progress(new Progress(clock.seconds(), own.phase(), detail, null, null));
    }
  }
}
