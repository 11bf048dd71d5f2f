package org.headroom.clustering.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Trait;
import org.jspecify.annotations.Nullable;

/**
 * What rows must agree on to merge, because no mean of it makes sense.
 *
 * @param policies the names of those that the row is a member of
 */
record MergeKey(
    @Nullable Fuel fuel,
    @Nullable String profile,
    @Nullable String energyProfile,
    boolean storage,
    double storageHours,
    double maxStorageHours,
    double chargeShare,
    boolean canRetire,
    boolean renewable,
    GridProperties grid,
    List<String> policies) {

  static MergeKey of(Generator row, List<NamedPolicy> policies) {
    return new MergeKey(
        row.fuel(),
        row.profile(),
        row.energyProfile(),
        row.isStorage(),
        row.get(Trait.STORAGE_HOURS),
        row.maxStorageHours(),
        row.isStorage() ? row.get(Trait.CHARGE_SHARE) : Trait.CHARGE_SHARE.absent(),
        row.canRetire(),
        row.renewable(),
        row.grid(),
        policies.stream().filter(policy -> policy.includes(row)).map(NamedPolicy::name).toList());
  }

  /** What it differs in from another, in the words of the case's tables. */
  List<String> differences(MergeKey other) {
    Map<String, Function<MergeKey, @Nullable Object>> parts = new LinkedHashMap<>();
    parts.put("fuel", MergeKey::fuel);
    parts.put("profile", MergeKey::profile);
    parts.put("energy_profile", MergeKey::energyProfile);
    parts.put("storage_hours", key -> List.of(key.storage, key.storageHours));
    parts.put("max_storage_hours", key -> key.maxStorageHours - key.storageHours);
    parts.put("charge_share", MergeKey::chargeShare);
    parts.put("can_retire", MergeKey::canRetire);
    parts.put("renewable", MergeKey::renewable);
    parts.put("zone", key -> key.grid.zone());
    parts.put("tags", key -> key.grid.tags());
    parts.put("divisible", key -> key.grid.divisible());
    parts.put("must_run", key -> key.grid.mustRun());
    parts.put("availability", key -> key.grid.availability());
    parts.put("inflow", key -> key.grid.inflow());
    parts.put("seasonal", key -> key.grid.seasonal());
    parts.put("retire_year", key -> key.grid.retireYear());
    parts.put("the policies that they are members of", MergeKey::policies);
    return parts.entrySet().stream()
        .filter(part -> !Objects.equals(part.getValue().apply(this), part.getValue().apply(other)))
        .map(Map.Entry::getKey)
        .toList();
  }
}
