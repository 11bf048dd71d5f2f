package org.headroom.api.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A case's zones, lines, named policies and demand response. With no zones the system is one zone,
 * which has the index 0 and no name.
 */
public record Grid(
    List<Zone> zones,
    List<TransmissionLine> lines,
    List<NamedPolicy> policies,
    List<DemandResponse> demandResponse) {

  public static final Grid NONE = new Grid(List.of(), List.of(), List.of(), List.of());

  public Grid {
    zones = List.copyOf(zones);
    lines = List.copyOf(lines);
    policies = List.copyOf(policies);
    demandResponse = List.copyOf(demandResponse);
  }

  /** How many balances each hour has. */
  public int zoneCount() {
    return Math.max(1, zones.size());
  }

  /** A zone's name, or null in a case without zones. */
  public @Nullable String zoneName(int zone) {
    return zones.isEmpty() ? null : zones.get(zone).name();
  }

  /** A zone's index. In a case without zones it is 0, whatever the name. */
  public int indexOf(@Nullable String zone) {
    for (int z = 0; z < zoneCount(); z++) {
      if (zones.isEmpty() || zones.get(z).name().equals(zone)) {
        return z;
      }
    }
    throw new IllegalArgumentException("The study has no zone " + zone);
  }
}
