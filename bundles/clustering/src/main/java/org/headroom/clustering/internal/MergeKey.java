package org.headroom.clustering.internal;

import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.jspecify.annotations.Nullable;

/** What rows must agree on to merge, because no mean of it makes sense. */
record MergeKey(
    @Nullable Fuel fuel,
    @Nullable String profile,
    @Nullable String energyProfile,
    boolean storage,
    double storageHours,
    boolean canRetire,
    boolean renewable) {

  static MergeKey of(Generator row) {
    return new MergeKey(
        row.fuel(),
        row.profile(),
        row.energyProfile(),
        row.isStorage(),
        row.get(Trait.STORAGE_HOURS),
        row.canRetire(),
        row.renewable());
  }
}
