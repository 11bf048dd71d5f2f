package org.headroom.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.headroom.api.report.Role;
import org.headroom.api.report.Sweep;
import org.jspecify.annotations.Nullable;

/** The data that a report's scripts draw. Annual figures are {@code plan.json}'s, or their sums. */
sealed interface Page {
  /** The scripts that draw it, beyond those that every page has. The last defines {@code draw}. */
  List<String> scripts();

  PageUnits units();

  /**
   * One result, or one period of a pathway. An infeasible one has no hours.
   *
   * @param grid null in a case that uses nothing of a grid
   */
  record OfPlan(
      PageUnits units,
      JsonNode plan,
      @Nullable Hours hours,
      List<Outages> outages,
      List<Step> history,
      @Nullable GridDetails grid)
      implements Page {
    @Override
    public List<String> scripts() {
      return List.of(
          "answer",
          "fleet",
          "clusters",
          "network-layout",
          "network",
          "zones",
          "policies",
          "storage",
          "years",
          "prices",
          "operation",
          "durations",
          "market",
          "proof",
          "plan");
    }
  }

  /** A pathway. An infeasible one has no periods. */
  record OfPathway(PageUnits units, JsonNode plan, List<Period> periods, List<Step> history)
      implements Page {
    @Override
    public List<String> scripts() {
      return List.of(
          "answer",
          "network-layout",
          "network",
          "policies",
          "proof",
          "pathway-answer",
          "pathway-fleet",
          "pathway");
    }
  }

  /** One case under each model. */
  record OfComparison(PageUnits units, String caseName, List<String> findings, List<Run> runs)
      implements Page {
    @Override
    public List<String> scripts() {
      return List.of("runs", "policies", "side-by-side", "comparison");
    }
  }

  /** A grid of plans. */
  record OfSweep(PageUnits units, String caseName, List<Sweep.Axis> axes, List<Point> points)
      implements Page {
    @Override
    public List<String> scripts() {
      return List.of("runs", "sweep-maps", "sweep");
    }
  }

  /** The MW of a cluster, or of a technology, that are on maintenance in each block. */
  record Outages(String name, List<Double> outMw) {}

  /** The best cost and bound at one moment of the search. */
  record Step(double seconds, @Nullable Double costUsd, @Nullable Double boundUsd) {}

  /** What a period's own {@code plan.json} adds to the pathway's, and the link to its report. */
  record Period(@Nullable String link, JsonNode plan) {}

  /** One point of a sweep. */
  record Point(List<String> values, List<Run> runs) {}

  /**
   * One plan of a study, or the reason that there is none.
   *
   * @param hours one for each period of a pathway, and otherwise one; none where they are not shown
   */
  record Run(
      @Nullable Role role,
      @Nullable String link,
      @Nullable String problem,
      @Nullable JsonNode plan,
      List<Hours> hours) {}
}
