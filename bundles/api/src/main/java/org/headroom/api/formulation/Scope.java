package org.headroom.api.formulation;

import org.headroom.api.model.Cluster;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Study;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Where a constraint family writes: the part of the MILP that holds the fleet, or that of one
 * block.
 */
@ConsumerType
public interface Scope {
  Study study();

  /** The installed units, N. */
  Expression installed(Cluster cluster);

  /** A new column, from 0 up to {@code upper}. */
  Expression column(String name, Measure measure, double upper);

  void atMost(Expression left, Expression right);

  void equal(Expression left, Expression right);

  default void atLeast(Expression left, Expression right) {
    atMost(/* left= */ right, /* right= */ left);
  }

  /** The values of the settings that the family declares. */
  default FamilySettings settings() {
    throw new UnsupportedOperationException(
        "The deployed formulation has no settings for families");
  }
}
