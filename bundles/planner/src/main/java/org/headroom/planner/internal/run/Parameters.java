package org.headroom.planner.internal.run;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Properties;

/**
 * The parameters of the decomposed method. None affects whether a bound is valid or a plan is
 * feasible. docs/benchmarks.md says how to measure what one does.
 *
 * @param coarseGap the relative gap to which the coarse model is solved
 * @param relaxationShare the share of the run's gap to which the linear relaxation is solved
 * @param fleetShare the share of the run's gap that the first round may lose on integer builds, and
 *     again on maintenance
 * @param radius the first trust region, in the model's unit of power, which is about 1% of the peak
 * @param radiusGrowth the factor by which it grows after a good step, and shrinks after a bad one
 * @param roundingRadius the trust region for rounding a fleet, which may also go beyond it
 * @param sizingRadius the same once commitment is fixed, when the fleet has little room to move
 * @param budgetRadius how many times further than a build a block's budget may move
 * @param proximalWeight what a move to the edge of the trust region costs for each unit of power,
 *     as a share of the system's cost. At 0 the trust region is a plain box.
 * @param bandWidth how far a price band reaches on either side of its price, as a share of it
 * @param bandGrowth the factor by which a band's reach grows while its price keeps moving one way
 * @param fixedReach a band's first reach, in its widths, where integer decisions are fixed
 * @param limitMargin how much more of a limit integer commitment is expected to use than its
 *     relaxation, as a share of the limit
 * @param firstPlanMargin the same for the first plan, whose fleet comes from the coarse model
 * @param firstPlanRows a model with fewer rows is quick to solve, and gets no separate first plan
 * @param passesToPlan how many of its longest passes a run keeps for a plan before its time limit
 * @param masterNodes the node limit of one search of the master for integer builds
 * @param integerCalendarColumns up to this many, a calendar's columns can be integer in the master
 * @param patience how many tries in a row may gain nothing before a search gives up
 * @param diveChoices about how many significant choices a dive makes, which share its tolerance
 * @param windowHours the length of the first windows of local search
 * @param windowNodes the node limit of one such window
 * @param blockNodes the node limit of a first search of an entire block
 * @param monolithicRows up to this many rows, the solver gets the entire MILP if the gap stays open
 */
public record Parameters(
    double coarseGap,
    double relaxationShare,
    double fleetShare,
    double radius,
    double radiusGrowth,
    double roundingRadius,
    double sizingRadius,
    double budgetRadius,
    double proximalWeight,
    double bandWidth,
    double bandGrowth,
    double fixedReach,
    double limitMargin,
    double firstPlanMargin,
    int firstPlanRows,
    double passesToPlan,
    int masterNodes,
    int integerCalendarColumns,
    int patience,
    int diveChoices,
    int windowHours,
    int windowNodes,
    int blockNodes,
    int monolithicRows) {

  private static final String TUNING_PREFIX = "headroom.tuning.";

  public static final Parameters DEFAULT =
      new Parameters(
          /* coarseGap= */ 2e-3,
          /* relaxationShare= */ 0.3,
          /* fleetShare= */ 0.2,
          /* radius= */ 0.8,
          /* radiusGrowth= */ 1.5,
          /* roundingRadius= */ 5,
          /* sizingRadius= */ 0.2,
          /* budgetRadius= */ 2,
          /* proximalWeight= */ 6e-4,
          /* bandWidth= */ 0.05,
          /* bandGrowth= */ 2,
          /* fixedReach= */ 4,
          /* limitMargin= */ 0.0015,
          /* firstPlanMargin= */ 0.15,
          /* firstPlanRows= */ 400_000,
          /* passesToPlan= */ 3,
          /* masterNodes= */ 200,
          /* integerCalendarColumns= */ 200,
          /* patience= */ 6,
          /* diveChoices= */ 30,
          /* windowHours= */ 24,
          /* windowNodes= */ 30,
          /* blockNodes= */ 200,
          /* monolithicRows= */ 30_000);

  /**
   * With those changed that a property such as {@code headroom.tuning.radius} names. That is for
   * measuring what each one does, and is no part of the product's contract.
   */
  public Parameters with(Properties properties) {
    Parameters changed = this;
    for (String key : properties.stringPropertyNames()) {
      if (key.startsWith(TUNING_PREFIX)) {
        changed =
            changed.with(
                key.substring(TUNING_PREFIX.length()),
                Double.parseDouble(properties.getProperty(key)));
      }
    }
    return changed;
  }

  /** With one changed. */
  public Parameters with(String name, double value) {
    RecordComponent[] all = Parameters.class.getRecordComponents();
    if (Arrays.stream(all).noneMatch(each -> each.getName().equals(name))) {
      throw new IllegalArgumentException("There is no parameter " + name);
    }
    try {
      Object[] values = new Object[all.length];
      for (int i = 0; i < all.length; i++) {
        Number next =
            all[i].getName().equals(name) ? value : (Number) all[i].getAccessor().invoke(this);
        values[i] =
            all[i].getType() == int.class ? (Object) next.intValue() : (Object) next.doubleValue();
      }
      return (Parameters) Parameters.class.getConstructors()[0].newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
