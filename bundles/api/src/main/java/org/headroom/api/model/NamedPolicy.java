package org.headroom.api.model;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A row of the policies table that is turned on. Names are spelled as the case's other tables spell
 * them.
 *
 * @param value in the unit of its kind
 * @param zones whose demand and losses count; empty for all
 * @param generators the names, technologies and tags of its members; empty for all in its zones
 * @param gross whether wasted energy counts as used
 * @param shortfallUsd the price of each {@linkplain Kind#unit unit} missed, or null if it is hard
 */
public record NamedPolicy(
    String name,
    Kind kind,
    double value,
    List<String> zones,
    List<String> generators,
    boolean gross,
    @Nullable Double shortfallUsd) {

  /** What a policy limits. Its key in a case is its name in lower case. */
  public enum Kind {
    CO2_CAP_MT("t"),
    CO2_RATE_T_PER_MWH("t"),
    ENERGY_SHARE("MWh"),
    MIN_CAPACITY_MW("MW"),
    MAX_CAPACITY_MW("MW"),
    HOURLY_MARGIN("MWh");

    private final String unit;

    Kind(String unit) {
      this.unit = unit;
    }

    /** The unit of a year's shortfall. */
    public String unit() {
      return unit;
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it limits the fleet, and not how the fleet is run. */
    public boolean limitsCapacity() {
      return this == MIN_CAPACITY_MW || this == MAX_CAPACITY_MW;
    }
  }

  public NamedPolicy {
    zones = List.copyOf(zones);
    generators = List.copyOf(generators);
  }

  /** Whether it applies in a zone. A case without zones passes null. */
  public boolean covers(@Nullable String zone) {
    return zones.isEmpty() || (zone != null && zones.contains(zone));
  }

  /**
   * Whether a row of the case is a member. Storage with no inflow is never one of an energy share.
   */
  public boolean includes(Generator row) {
    if (kind == Kind.ENERGY_SHARE && row.isStorage() && row.grid().inflow() == null) {
      return false;
    }
    return generators.isEmpty()
        ? covers(row.grid().zone())
        : generators.contains(row.name())
            || generators.contains(row.technology())
            || row.grid().tags().stream().anyMatch(generators::contains);
  }

  /** Whether a cluster is a member. Rows merge only where every policy treats them alike. */
  public boolean includes(Cluster cluster) {
    return includes(cluster.members().isEmpty() ? cluster.merged() : cluster.members().get(0));
  }
}
