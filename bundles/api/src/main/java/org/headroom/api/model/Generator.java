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

  /**
   * Whether it is a store that holds no energy, and so gives nothing. Tables often have 0 hours on
   * ordinary generators too, so such a store is known by its round-trip losses, and by having no
   * other source of energy.
   */
  public boolean isEmptyStore() {
    return traits.has(Trait.STORAGE_HOURS)
        && get(Trait.STORAGE_HOURS) == 0
        && get(Trait.ROUND_TRIP_EFFICIENCY) < 1
        && !hasEnergySource();
  }

  /** Whether it is storage, empty stores included. */
  public boolean isStorage() {
    return get(Trait.STORAGE_HOURS) > 0 || isEmptyStore();
  }

  /** Whether it names a fuel, a profile or an energy profile. */
  public boolean hasEnergySource() {
    return fuel != null || profile != null || energyProfile != null;
  }

  /** The same generator with other numeric parameters. */
  public Generator withTraits(Traits changed) {
    return new Generator(
        name,
        technology,
        fuel,
        profile,
        energyProfile,
        units,
        maxNewUnits,
        renewable,
        canRetire,
        cluster,
        changed);
  }
}
