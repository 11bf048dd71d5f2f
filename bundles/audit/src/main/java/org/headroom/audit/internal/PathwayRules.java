package org.headroom.audit.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Inheritance.Vintage;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Schedule;
import org.headroom.audit.internal.Rule.Unit;

/**
 * What ties a pathway's periods together. The planner takes each period's inheritance and the
 * present value from the API, so this works both out again.
 */
final class PathwayRules {
  static final Rule VINTAGE_LIFE = new Rule("vintage life", Unit.UNITS);
  static final Rule VINTAGE_ANNUITY = new Rule("vintage annuity", Unit.USD);
  static final Rule PRESENT_VALUE = new Rule("present value", Unit.USD);

  private static final double RELATIVE = 1e-7;

  /** What one period itself built of one cluster or line. */
  private record Build(Vintage vintage, double lifeYears) {}

  private final List<Build> plants = new ArrayList<>();
  private final List<Build> lines = new ArrayList<>();
  private final Map<String, Double> keptBefore = new HashMap<>();

  /**
   * Checks what a period's study says that it inherits, and notes what it builds. Periods must come
   * in order.
   */
  void checkInheritance(int year, Study study, Schedule schedule, Violations violations) {
    for (PlannedCluster plant : PlannedCluster.of(study, schedule)) {
      Violations own = violations.of(plant);
      Location where = Location.of(plant.name() + " inherited");
      Vintage alive = alive(plants, plant.name(), year);
      own.equal(VINTAGE_LIFE, where, plant.inherited().amount(), alive.amount());
      own.equal(
          VINTAGE_LIFE.in(Unit.MWH),
          where,
          plant.inherited().extraMwh(),
          alive.extraMwh(),
          own.tolerances().levelMwh(plant));
      checkAnnuity(where, plant.inherited(), alive, own);
      Double kept = keptBefore.put(plant.name(), plant.holding().kept());
      if (kept != null) {
        own.equal(
            FleetRules.STAYS_RETIRED,
            where,
            requireNonNullElse(plant.keptBefore(), Double.NaN),
            kept);
      }
      double units = Math.max(0, plant.holding().built() - alive.amount());
      double extraMwh = units > 0 ? Math.max(0, plant.holding().extraMwh() - alive.extraMwh()) : 0;
      double usd = Annuities.ofPlant(plant.unit(), units, extraMwh, study.scenario());
      plants.add(
          new Build(
              new Vintage(plant.name(), year, units, extraMwh, usd), plant.get(Trait.LIFE_YEARS)));
    }
    for (PlannedLine planned : PlannedLine.of(study, schedule)) {
      TransmissionLine line = planned.line();
      Location where = Location.of(planned.subject() + " inherited");
      Vintage alive = alive(lines, line.name(), year);
      violations.equal(
          VINTAGE_LIFE.in(Unit.MW), where, planned.inherited().amount(), alive.amount());
      checkAnnuity(where, planned.inherited(), alive, violations);
      double mw = Math.max(0, planned.newMw() - alive.amount());
      double usd = Annuities.ofLine(line, mw, study.scenario());
      lines.add(new Build(new Vintage(line.name(), year, mw, 0, usd), line.lifeYears()));
    }
  }

  /** What period q built is there while year_p < year_q + life_years, and pays q's annuity. */
  private static Vintage alive(List<Build> builds, String name, int year) {
    double amount = 0;
    double extraMwh = 0;
    double usd = 0;
    for (Build build : builds) {
      Vintage vintage = build.vintage();
      if (vintage.name().equals(name) && year - vintage.year() < build.lifeYears()) {
        amount += vintage.amount();
        extraMwh += vintage.extraMwh();
        usd += vintage.annuityUsd();
      }
    }
    return new Vintage(name, year, amount, extraMwh, usd);
  }

  private static void checkAnnuity(
      Location where, Vintage stated, Vintage due, Violations violations) {
    violations.equal(
        VINTAGE_ANNUITY,
        where,
        stated.annuityUsd(),
        due.annuityUsd(),
        Tolerances.USD + RELATIVE * due.annuityUsd());
  }

  /** Σ_p annual cost_p·Σ_y (1 + r)^−(y − first year), for each component. */
  static void checkPresentValue(Pathway<Study> pathway, Schedule schedule, Violations violations) {
    Map<CostComponent, Double> due = new EnumMap<>(CostComponent.class);
    double tolerance = 0;
    int firstYear = pathway.periods().get(0).year();
    for (int p = 0; p < pathway.periods().size(); p++) {
      Pathway.Period<Study> period = pathway.periods().get(p);
      for (int y = period.year(); y < period.year() + period.years(); y++) {
        double growth = Math.pow(1 + pathway.discountRate(), y - firstYear);
        tolerance += Tolerances.USD;
        for (Map.Entry<CostComponent, Double> cost :
            schedule.periods().get(p).costsUsd().entrySet()) {
          due.merge(cost.getKey(), cost.getValue() / growth, Double::sum);
          tolerance += RELATIVE * Math.abs(cost.getValue()) / growth;
        }
      }
    }
    for (CostComponent component : CostComponent.values()) {
      violations.equal(
          PRESENT_VALUE,
          Location.of(component.key()),
          schedule.costsUsd().getOrDefault(component, 0.0),
          due.getOrDefault(component, 0.0),
          tolerance);
    }
  }
}
