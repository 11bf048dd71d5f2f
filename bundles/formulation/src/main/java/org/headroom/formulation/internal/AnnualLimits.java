package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Part;
import org.jspecify.annotations.Nullable;

/** The model's limits: one for each budget in each year of each period. */
final class AnnualLimits {

  private record Key(Budget budget, int year) {}

  private final Scale scale;
  private final List<Limit> limits = new ArrayList<>();
  private final Map<Key, Integer> indices = new HashMap<>();

  AnnualLimits(Scale scale) {
    this.scale = scale;
  }

  List<Limit> all() {
    return Collections.unmodifiableList(limits);
  }

  /**
   * What a block uses of a budget. Amounts are scaled as money is, and by the year's weight in the
   * objective, so a limit's price stays in dollars a unit.
   *
   * @param year counted through all periods
   */
  Part.Use use(Budget budget, int year, double weight, Terms terms) {
    int limit = indices.computeIfAbsent(new Key(budget, year), key -> add(budget, year, weight));
    double unit = limits.get(limit).scale();
    return new Part.Use(
        limit,
        terms.columns(),
        Arrays.stream(terms.factors()).map(factor -> factor / unit).toArray(),
        terms.constant() / unit);
  }

  private int add(Budget budget, int year, double weight) {
    double unit = scale.usd() / Math.max(1e-6, weight);
    Double price = budget.excessUsd();
    double excessCost =
        price == null ? Double.POSITIVE_INFINITY : price * weight * unit / scale.usd();
    limits.add(new Limit(budget, year, budget.atMost() / unit, excessCost, unit));
    return limits.size() - 1;
  }

  /** A budget's price in one year: 0 if no block uses it. */
  double price(@Nullable Budget budget, int year, double[] limitPrices) {
    Integer limit = budget == null ? null : indices.get(new Key(budget, year));
    return limit == null ? 0 : limitPrices[limit];
  }
}
