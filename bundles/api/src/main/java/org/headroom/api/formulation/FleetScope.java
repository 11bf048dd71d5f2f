package org.headroom.api.formulation;

import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.osgi.annotation.versioning.ConsumerType;

/** The rows and columns that hold for the entire study. */
@ConsumerType
public interface FleetScope extends Scope {
  /** The units built. */
  Expression built(Cluster cluster);

  /** The units not on maintenance, A. */
  Expression available(Cluster cluster, Block block);

  /** Adds dollars a year to the cost. */
  void charge(Expression usd);

  /**
   * Adds an expression's value to the family's figures in {@code plan.json}, and lets its blocks
   * use the expression through {@link BlockScope#figure}.
   *
   * @param name lower-case letters, digits and underscores, ending with the unit
   */
  default void report(String name, Expression value) {
    throw new UnsupportedOperationException("The deployed formulation has no results for families");
  }
}
