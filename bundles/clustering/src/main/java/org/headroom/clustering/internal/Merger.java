package org.headroom.clustering.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.tables.Figures;

/**
 * Makes one generator of several rows. It has their total count, the mean by count of each amount
 * that is given per unit, and the capacity-weighted mean of each rate, share and duration.
 */
final class Merger {
  /** Drops the noise of a mean, which would turn 24 hours into 25 when rounded up. */
  private static final int DIGITS = 12;

  private Merger() {}

  static Cluster merge(String name, List<Generator> rows, double fixedOmShare) {
    Generator first = rows.get(0);
    if (rows.size() == 1) {
      return new Cluster(first, rows);
    }
    Map<Trait, Double> traits = new EnumMap<>(Trait.class);
    for (Trait trait : Trait.values()) {
      if (rows.stream().anyMatch(row -> row.traits().has(trait))) {
        ToDoubleFunction<Generator> weight =
            trait.isPerUnit()
                ? Generator::existingUnits
                : row -> row.existingUnits() * row.unitMw();
        traits.put(trait, mean(rows, row -> value(row, trait, fixedOmShare), weight));
      }
    }
    Generator merged =
        new Generator(
            name,
            first.technology(),
            first.fuel(),
            first.profile(),
            first.energyProfile(),
            Figures.significant(rows.stream().mapToDouble(Generator::existingUnits).sum(), DIGITS),
            0,
            first.renewable(),
            first.canRetire(),
            first.cluster(),
            new Traits(traits),
            first.grid());
    return new Cluster(merged, rows);
  }

  private static double value(Generator row, Trait trait, double fixedOmShare) {
    // Any ramp above 1 is no limit, and must not make up for a slow member.
    if (trait == Trait.RAMP_SHARE_PER_HOUR) {
      return Math.min(1, row.get(trait));
    }
    if (trait == Trait.MAX_STORAGE_HOURS) {
      return row.maxStorageHours();
    }
    // A row that gives no maintenance cost counts with the one that the model would derive.
    double weeks = row.get(Trait.MAINTENANCE_WEEKS);
    if (trait == Trait.MAINTENANCE_USD_PER_UNIT_WEEK && !row.traits().has(trait) && weeks > 0) {
      return fixedOmShare * row.get(Trait.FIXED_OM_USD_PER_KW_YEAR) * 1000 * row.unitMw() / weeks;
    }
    return row.get(trait);
  }

  /** The weighted mean, or the plain one where nothing has weight. */
  static <T> double mean(List<T> items, ToDoubleFunction<T> value, ToDoubleFunction<T> weight) {
    double total = items.stream().mapToDouble(weight).sum();
    double mean =
        total == 0
            ? items.stream().mapToDouble(value).average().orElse(0)
            : items.stream()
                    .mapToDouble(item -> value.applyAsDouble(item) * weight.applyAsDouble(item))
                    .sum()
                / total;
    return Figures.significant(mean, DIGITS);
  }
}
