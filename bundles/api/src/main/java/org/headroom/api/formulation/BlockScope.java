package org.headroom.api.formulation;

import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.plan.Quantity;
import org.osgi.annotation.versioning.ConsumerType;

/** The rows and columns of one block. Hours count from 0. */
@ConsumerType
public interface BlockScope extends Scope {
  Block block();

  /** The units not on maintenance, A. */
  Expression available(Cluster cluster);

  /** What the cluster does each hour: 0 where the model has no such quantity for it. */
  Hourly of(Cluster cluster, Quantity quantity);

  /** A new column for each hour, from 0 up. */
  Hourly hourly(String name, Measure measure);

  /** Adds one hour's dollars to the cost. The scope applies the block's weight. */
  void charge(int hour, Expression usd);

  /** Counts one hour's amount against its year's budget. The scope applies the block's weight. */
  void use(Budget budget, int hour, Expression amount);

  /**
   * Adds MW to the supply side of one hour's energy balance. A load is negative. This is not
   * generation: the RPS does not count it, and it holds no reserves. It fails in a case with
   * several zones, where {@link #supply(int, int, Expression)} says which.
   */
  default void supply(int hour, Expression mw) {
    throw new UnsupportedOperationException("The deployed formulation has no shared balance");
  }

  /**
   * The same in one zone's balance. It counts towards no named policy.
   *
   * @param zone its {@linkplain org.headroom.api.model.Grid#indexOf index}, which is 0 in a case
   *     without zones
   */
  default void supply(int zone, int hour, Expression mw) {
    throw new UnsupportedOperationException("The deployed formulation has no zones");
  }

  /**
   * Adds a column to {@code system.csv} and to the traces.
   *
   * @param name lower-case letters, digits and underscores, ending with the unit
   */
  default void report(String name, Hourly value) {
    throw new UnsupportedOperationException("The deployed formulation has no results for families");
  }

  /** The expression that the same family gave to {@link FleetScope#report}. */
  default Expression figure(String name) {
    throw new UnsupportedOperationException("The deployed formulation has no results for families");
  }
}
