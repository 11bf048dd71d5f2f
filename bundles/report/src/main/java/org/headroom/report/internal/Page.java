package org.headroom.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.headroom.api.report.Role;
import org.headroom.api.report.Sweep;
import org.jspecify.annotations.Nullable;

/** The data that a report's scripts draw. Annual figures are {@code plan.json}'s, unchanged. */
sealed interface Page {
  /** The scripts that draw it, beyond those that every page has. The last defines {@code draw}. */
  List<String> scripts();

  PageUnits units();

  /** One result. An infeasible one has no hours. */
  record OfPlan(
      PageUnits units,
      JsonNode plan,
      @Nullable Hours hours,
      List<Outages> outages,
      List<Step> history)
      implements Page {
    @Override
    public List<String> scripts() {
      return List.of(
          "answer", "fleet", "years", "operation", "durations", "market", "proof", "plan");
    }
  }

  /** One case under each model. */
  record OfComparison(PageUnits units, String caseName, List<String> findings, List<Run> runs)
      implements Page {
    @Override
    public List<String> scripts() {
      return List.of("runs", "side-by-side", "comparison");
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

  /** A cluster's units on maintenance, in each block. */
  record Outages(String name, double unitMw, List<Integer> unitsOut) {}

  /** The best cost and bound at one moment of the search. */
  record Step(double seconds, @Nullable Double costUsd, @Nullable Double boundUsd) {}

  /** One point of a sweep. */
  record Point(List<String> values, List<Run> runs) {}

  /** One plan of a study, or the reason that there is none. */
  record Run(
      @Nullable Role role,
      @Nullable String link,
      @Nullable String problem,
      @Nullable JsonNode plan,
      @Nullable Hours hours) {}
}
