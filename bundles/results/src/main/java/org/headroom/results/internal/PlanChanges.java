package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.api.results.Baseline;
import org.headroom.storage.PlanDocument.BuildChange;
import org.headroom.storage.PlanDocument.Changes;
import org.headroom.storage.PlanDocument.LineChange;
import org.headroom.storage.PlanDocument.PeriodChange;

/** Works out what a replan changed. A cluster or a line that one plan lacks was not built there. */
final class PlanChanges {
  private static final Baseline.Build NONE = new Baseline.Build(0, 0, 0, 0.0);

  /** Continuous amounts that differ by less than this share are a solver's round-off apart. */
  private static final double ROUND_OFF = 1e-7;

  private PlanChanges() {}

  static Changes between(Baseline base, Baseline now) {
    List<PeriodChange> periods = new ArrayList<>();
    now.periods()
        .forEach(
            (year, period) -> {
              Baseline then = base.periods().get(year);
              if (then != null) {
                periods.add(
                    new PeriodChange(
                        year,
                        period.totalCostUsd() - then.totalCostUsd(),
                        period.co2Mt() - then.co2Mt(),
                        generators(then, period),
                        lines(then, period)));
              }
            });
    return new Changes(
        base.run(),
        now.totalCostUsd() - base.totalCostUsd(),
        now.co2Mt() - base.co2Mt(),
        generators(base, now),
        lines(base, now),
        periods);
  }

  private static List<BuildChange> generators(Baseline base, Baseline now) {
    return names(base.builds(), now.builds())
        .map(
            name ->
                change(
                    name,
                    base.builds().getOrDefault(name, NONE),
                    now.builds().getOrDefault(name, NONE)))
        .filter(
            change ->
                change.newUnits() != 0
                    || change.newMw() != 0
                    || change.retiredUnits() != 0
                    || Objects.requireNonNullElse(change.storageMwh(), 0.0) != 0)
        .toList();
  }

  private static BuildChange change(String name, Baseline.Build then, Baseline.Build now) {
    return new BuildChange(
        name,
        less(now.built(), then.built()),
        less(now.newMw(), then.newMw()),
        less(now.retired(), then.retired()),
        now.storageMwh() == null || then.storageMwh() == null
            ? null
            : less(now.storageMwh(), then.storageMwh()));
  }

  private static List<LineChange> lines(Baseline base, Baseline now) {
    return names(base.linesMw(), now.linesMw())
        .map(
            name ->
                new LineChange(
                    name,
                    less(
                        now.linesMw().getOrDefault(name, 0.0),
                        base.linesMw().getOrDefault(name, 0.0))))
        .filter(change -> change.newMw() != 0)
        .toList();
  }

  private static Stream<String> names(Map<String, ?> one, Map<String, ?> other) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream()).distinct().sorted();
  }

  private static double less(double now, double then) {
    return Math.abs(now - then) <= ROUND_OFF * Math.max(Math.abs(now), Math.abs(then))
        ? 0
        : now - then;
  }
}
