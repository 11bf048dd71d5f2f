package org.headroom.api.model;

import org.jspecify.annotations.Nullable;

/**
 * One unit or a group of equal units, with technology defaults and scenario overrides applied.
 *
 * @param existingUnits before {@code retire_share}; an integer unless the plant is divisible
 * @param newUnitsLimit how many may be built, likewise; infinite for no limit
 * @param cluster the cluster that the case asks for by name, if any
 */
public record Generator(
    String name,
    String technology,
    @Nullable Fuel fuel,
    @Nullable String profile,
    @Nullable String energyProfile,
    double existingUnits,
    double newUnitsLimit,
    boolean renewable,
    boolean canRetire,
    @Nullable String cluster,
    Traits traits,
    GridProperties grid) {

  /** The {@link #maxNewUnits} of a candidate with no limit. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** A generator with only the components of release 0.1.0. */
  public Generator(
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
    this(
        name,
        technology,
        fuel,
        profile,
        energyProfile,
        units,
        maxNewUnits == UNLIMITED ? Double.POSITIVE_INFINITY : maxNewUnits,
        renewable,
        canRetire,
        cluster,
        traits,
        GridProperties.NONE);
  }

  /** {@link #existingUnits} {@linkplain Counts#integer as an integer}. */
  public int units() {
    return Counts.integer(existingUnits);
  }

  /** {@link #newUnitsLimit} {@linkplain Counts#integer as an integer}, or {@link #UNLIMITED}. */
  public int maxNewUnits() {
    return Counts.integer(Math.min(newUnitsLimit, UNLIMITED));
  }

  /** The longest duration that a new store may be built with. */
  public double maxStorageHours() {
    return Math.max(get(Trait.STORAGE_HOURS), get(Trait.MAX_STORAGE_HOURS));
  }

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
        && maxStorageHours() == 0
        && get(Trait.ROUND_TRIP_EFFICIENCY) < 1
        && !hasEnergySource();
  }

  /** Whether it is storage, empty stores included. */
  public boolean isStorage() {
    return maxStorageHours() > 0 || isEmptyStore();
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
        existingUnits,
        newUnitsLimit,
        renewable,
        canRetire,
        cluster,
        changed,
        grid);
  }

  /** The same generator with other grid properties. */
  public Generator withGrid(GridProperties changed) {
    return new Generator(
        name,
        technology,
        fuel,
        profile,
        energyProfile,
        existingUnits,
        newUnitsLimit,
        renewable,
        canRetire,
        cluster,
        traits,
        changed);
  }
}
