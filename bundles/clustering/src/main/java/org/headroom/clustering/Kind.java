package org.headroom.clustering;

import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.jspecify.annotations.Nullable;

/** What rows must agree on to merge, because no mean of it makes sense. */
record Kind(
    @Nullable Fuel fuel,
    @Nullable String profile,
    @Nullable String energyProfile,
    double storageHours,
    boolean canRetire,
    boolean renewable) {

  static Kind of(Generator row) {
    return new Kind(
        row.fuel(),
        row.profile(),
        row.energyProfile(),
        row.get(Trait.STORAGE_HOURS),
        row.canRetire(),
        row.renewable());
  }
}
