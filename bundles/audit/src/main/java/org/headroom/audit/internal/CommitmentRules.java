package org.headroom.audit.internal;

import static org.headroom.api.plan.Quantity.OUTPUT_MW;
import static org.headroom.api.plan.Quantity.PRIMARY_DOWN_MW;
import static org.headroom.api.plan.Quantity.PRIMARY_UP_MW;
import static org.headroom.api.plan.Quantity.QUICK_START_MW;
import static org.headroom.api.plan.Quantity.SECONDARY_DOWN_MW;
import static org.headroom.api.plan.Quantity.SECONDARY_UP_MW;
import static org.headroom.api.plan.Quantity.STARTS;
import static org.headroom.api.plan.Quantity.STOPS;
import static org.headroom.api.plan.Quantity.UNITS_ON;

import java.util.List;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.audit.internal.Rule.Unit;

/** A committed cluster's hours: state, minimum times, output and ramps. */
final class CommitmentRules {
  static final Rule INTEGER_UNITS = new Rule("integer units", Unit.UNITS);
  static final Rule COMMITMENT_STATE = new Rule("commitment state", Unit.UNITS);
  static final Rule MINIMUM_UP_TIME = new Rule("minimum up time", Unit.UNITS);
  static final Rule MINIMUM_DOWN_TIME = new Rule("minimum down time", Unit.UNITS);
  static final Rule MAXIMUM_OUTPUT = new Rule("maximum output", Unit.MW);
  static final Rule MINIMUM_OUTPUT = new Rule("minimum output", Unit.MW);
  static final Rule RAMP_UP = new Rule("ramp up", Unit.MW);
  static final Rule RAMP_DOWN = new Rule("ramp down", Unit.MW);
  static final Rule AVAILABILITY = new Rule("availability", Unit.MW);
  static final Rule MUST_RUN = new Rule("must run", Unit.MW);
  static final Rule QUICK_START = new Rule("quick start", Unit.MW);

  private final ClusterHours run;
  private final Violations violations;
  private final PlannedCluster plant;
  private final Scenario.Commitment settings;
  private final double size;
  private final double least;

  CommitmentRules(ClusterHours run, Violations violations) {
    this.run = run;
    this.violations = violations;
    plant = run.plant();
    settings = plant.scenario().commitment();
    size = plant.unit().unitMw();
    least = plant.get(Trait.MIN_OUTPUT_SHARE) * size;
  }

  void check() {
    int up = window(Trait.MIN_UP_HOURS);
    int down = window(Trait.MIN_DOWN_HOURS);
    boolean integer = !plant.isDivisible() && least >= settings.relaxBelowMw();
    boolean ramps = settings.ramping() && plant.get(Trait.RAMP_SHARE_PER_HOUR) < 1;
    for (int t = 0; t < run.hours(); t++) {
      Location where = run.where(t);
      double on = run.at(UNITS_ON, t);
      for (Quantity count : integer ? List.of(UNITS_ON, STARTS, STOPS) : List.<Quantity>of()) {
        violations.equal(INTEGER_UNITS, where, run.at(count, t), Math.rint(run.at(count, t)));
      }
      // U_t = U_(t−1) + S_t − D_t
      violations.equal(
          COMMITMENT_STATE,
          where,
          on,
          run.at(UNITS_ON, t - 1) + run.at(STARTS, t) - run.at(STOPS, t));
      // U_t ≥ Σ S, and A − U_t ≥ Σ D
      violations.atLeast(MINIMUM_UP_TIME, where, on, sumOverLast(STARTS, up, t));
      violations.atLeast(
          MINIMUM_DOWN_TIME, where, run.available() - on, sumOverLast(STOPS, down, t));
      if (plant.mustRun()) {
        // U = A, with no starts or stops
        Rule always = MUST_RUN.in(Unit.UNITS);
        violations.equal(always, where.about("units_on"), on, run.available());
        violations.atMost(always, where.about("starts"), run.at(STARTS, t), 0);
        violations.atMost(always, where.about("stops"), run.at(STOPS, t), 0);
      }
      checkOutput(t, where, on);
      if (ramps) {
        checkRamps(t, where, on);
      }
    }
  }

  private int window(Trait hours) {
    return settings.minUpDown()
        ? (int) Math.max(1, Math.min(run.hours(), Math.ceil(plant.get(hours) - 1e-9)))
        : 1;
  }

  private double sumOverLast(Quantity quantity, int hours, int t) {
    double sum = 0;
    for (int k = 0; k < hours; k++) {
      sum += run.at(quantity, t - k);
    }
    return sum;
  }

  private void checkOutput(int t, Location where, double on) {
    double output = run.at(OUTPUT_MW, t);
    double most = run.availableShare(t) * size;
    // P + up ≤ availability·s·U
    violations.atMost(
        most < size ? AVAILABILITY : MAXIMUM_OUTPUT,
        where,
        output + run.at(PRIMARY_UP_MW, t) + run.at(SECONDARY_UP_MW, t),
        most * on);
    // P − down ≥ m·U, though a must-run unit gives only what is available
    violations.atLeast(
        MINIMUM_OUTPUT,
        where,
        output - run.at(PRIMARY_DOWN_MW, t) - run.at(SECONDARY_DOWN_MW, t),
        (plant.mustRun() ? Math.min(least, most) : least) * on);
    ReserveRules.checkCapability(run, t, size * on, violations);
    violations.atMost(
        QUICK_START,
        where,
        run.at(QUICK_START_MW, t),
        plant.get(Trait.QUICK_START_SHARE) * size * (run.available() - on));
  }

  private void checkRamps(int t, Location where, double on) {
    double ramp = plant.get(Trait.RAMP_SHARE_PER_HOUR) * size;
    double starts = run.at(STARTS, t);
    double stops = run.at(STOPS, t);
    double rise = run.at(OUTPUT_MW, t) - run.at(OUTPUT_MW, t - 1);
    double atStop = Math.max(least, ramp);
    double atStart = Math.max(atStop, plant.get(Trait.QUICK_START_SHARE) * size);
    violations.atMost(
        RAMP_UP, where, rise, ramp * (on - starts) + atStart * starts - least * stops);
    violations.atMost(
        RAMP_DOWN, where, -rise, ramp * (on - starts) + atStop * stops - least * starts);
  }
}
