package org.headroom.api.model;

import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Where a generator is, and what kind of plant it is, beyond the columns of release 0.1.0. Rows
 * merge only where these are equal.
 *
 * @param zone null in a case without zones
 * @param tags sorted, and each once
 * @param divisible whether its units, builds, maintenance and commitment may be fractional
 * @param availability the profile that limits a dispatchable unit's output
 * @param inflow the profile that fills a store, as a share of its power
 * @param seasonal whether a store carries its energy from one block to the next
 * @param retireYear in a pathway, the first year without its existing units
 */
public record GridProperties(
    @Nullable String zone,
    List<String> tags,
    boolean divisible,
    boolean mustRun,
    @Nullable String availability,
    @Nullable String inflow,
    boolean seasonal,
    @Nullable Integer retireYear) {

  public static final GridProperties NONE =
      new GridProperties(null, List.of(), false, false, null, null, false, null);

  public GridProperties {
    tags = List.copyOf(new TreeSet<>(tags));
  }
}
