package org.headroom.api.model;

import org.jspecify.annotations.Nullable;

/**
 * One unit or a group of equal units, with technology defaults and scenario overrides applied.
 *
 * @param units existing units, before {@code retire_share}
 * @param maxNewUnits how many may be built, or {@link #UNLIMITED}
 * @param cluster the cluster that the case asks for by name, if any
 */
public record Generator(
    String name,
    String technology,
    @Nullable Fuel fuel,
    @Nullable String profile,
    @Nullable String energyProfile,
    int units,
    int maxNewUnits,
    boolean renewable,
    boolean canRetire,
    @Nullable String cluster,
    Traits traits) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  public double get(Trait trait) {
    return traits.get(trait);
  }

  public double unitMw() {
    return traits.get(Trait.UNIT_MW);
  }
}
