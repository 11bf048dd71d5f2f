package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.formulation.Expression;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Prices;

/**
 * One block's rows for energy and reserves, whose duals are its hourly prices. Each is written hour
 * by hour.
 */
final class PricedRows {
  private final ProgramBuilder builder;
  private final List<ProgramBuilder.Priced> rows = new ArrayList<>();
  private final List<Integer> energy = new ArrayList<>();
  private final Map<Reserve, List<Integer>> reserves = new EnumMap<>(Reserve.class);

  PricedRows(ProgramBuilder builder) {
    this.builder = builder;
  }

  void balance(Expression supply, Expression demand) {
    energy.add(rows.size());
    rows.add(builder.meet(supply, demand, true));
  }

  void require(Reserve product, Expression held, Expression need) {
    reserves.computeIfAbsent(product, key -> new ArrayList<>()).add(rows.size());
    rows.add(builder.meet(held, need, false));
  }

  int[] rows() {
    return rows.stream().mapToInt(ProgramBuilder.Priced::row).toArray();
  }

  /**
   * The prices for one real hour.
   *
   * @param duals of {@link #rows}
   * @param weight how many times an hour counts in the cost
   * @param surcharge dollars to add to each MWh of demand
   */
  Prices.OfBlock prices(double[] duals, double weight, double surcharge) {
    IntToDoubleFunction usd = i -> weight > 0 ? duals[i] * rows.get(i).usdPerDual() / weight : 0;
    Map<Reserve, Series> held = new EnumMap<>(Reserve.class);
    reserves.forEach(
        (product, own) -> {
          // A MW of secondary up counts in the tertiary row too.
          List<Integer> also =
              product == Reserve.SECONDARY_UP ? reserves.get(Reserve.TERTIARY) : null;
          held.put(
              product,
              Series.of(
                  own.size(),
                  t ->
                      Math.max(
                          0,
                          usd.applyAsDouble(own.get(t))
                              + (also == null ? 0 : usd.applyAsDouble(also.get(t))))));
        });
    return new Prices.OfBlock(
        Series.of(
            energy.size(), t -> usd.applyAsDouble(energy.get(t)) + (weight > 0 ? surcharge : 0)),
        held);
  }
}
