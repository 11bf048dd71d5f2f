package org.headroom.api.formulation;

import java.util.List;
import org.headroom.api.plan.Schedule;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A study's MILP, cut where it comes apart: blocks are tied only by links to the fleet, and by
 * limits.
 */
@ProviderType
public interface Model {
  Part fleet();

  /** In the order of the study's blocks. */
  List<Part> blocks();

  List<Limit> limits();

  /** Dollars a year in one unit of the objective. */
  double usdPerCost();

  /** MW in the model's own unit of power. */
  double mwPerPower();

  /** Reads the decisions from a value for each column of the fleet and of each block. */
  Schedule read(double[] fleet, List<double[]> blocks);
}
