package org.headroom.api.formulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.Rows;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A study's MILP, cut where it comes apart: blocks are tied only by links to the fleet, and by
 * limits.
 */
@ConsumerType
public interface Model {
  Part fleet();

  /** In the order of the study's blocks, and period after period in a pathway. */
  List<Part> blocks();

  List<Limit> limits();

  /** Dollars a year in one unit of the objective. */
  double usdPerCost();

  /** MW in the model's own unit of power. */
  double mwPerPower();

  /** Reads the decisions from a value for each column of the fleet and of each block. */
  Schedule read(double[] fleet, List<double[]> blocks);

  /**
   * A label for each row of the fleet's program, or none. Only a model that was asked for in the
   * {@linkplain Formulator.Form#PLAIN plain form} is expected to have labels.
   */
  default List<RowLabel> fleetRowLabels() {
    return List.of();
  }

  /** A label for each row of a block's program, or none. See {@link #fleetRowLabels}. */
  default List<RowLabel> rowLabels(int block) {
    return List.of();
  }

  /** For each of the fleet's columns that is about one block, that block's number in results. */
  default Map<Integer, Integer> calendarBlocks() {
    return Map.of();
  }

  /**
   * A block's lazy constraints, in order: rows that seldom bind. Its cost has a lower limit without
   * them, so a planner may hold each back until a solution breaks it.
   */
  default int[] slackRows(int block) {
    return new int[0];
  }

  /**
   * Rows that follow from a block's own, and so are no part of its program. They help a search for
   * integer solutions to find cutting planes.
   */
  default Optional<Rows> impliedRows(int block) {
    return Optional.empty();
  }

  /**
   * A block's columns that lose energy, such as flows on lines with losses. Of two dispatches that
   * cost the same, the one with less of them is more like a real one.
   */
  default int[] lossyColumns(int block) {
    return new int[0];
  }

  /** The rows of the fleet's program to name when no fleet meets them all. */
  default List<Requirement> requirements() {
    return List.of();
  }

  /** A block's rows whose duals {@link #prices} reads, in order. */
  default int[] pricedRows(int block) {
    return new int[0];
  }

  /**
   * Reads prices from the cheapest dispatch, if this model has any.
   *
   * @param duals for each block, those of its {@link #pricedRows}, with the limits priced into its
   *     costs
   * @param limitPrices what one more unit of each limit would save
   */
  default Optional<Prices> prices(List<double[]> duals, double[] limitPrices) {
    return Optional.empty();
  }

  /**
   * The same, where the fleet's continuous columns were free as well.
   *
   * @param fleetDuals those of all the rows of the fleet's program
   */
  default Optional<Prices> prices(List<double[]> duals, double[] limitPrices, double[] fleetDuals) {
    return prices(duals, limitPrices);
  }
}
