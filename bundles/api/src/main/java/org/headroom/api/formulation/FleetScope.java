package org.headroom.api.formulation;

import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.osgi.annotation.versioning.ProviderType;

/** The rows and columns that hold for the whole study. */
@ProviderType
public interface FleetScope extends Scope {
  /** The units built. */
  Expression built(Cluster cluster);

  /** The units not on maintenance, A. */
  Expression available(Cluster cluster, Block block);

  /** Adds dollars a year to the cost. */
  void charge(Expression usd);
}
