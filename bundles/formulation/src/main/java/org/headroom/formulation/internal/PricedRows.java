package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.formulation.Expression;
import org.headroom.api.model.Block;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Prices;

/**
 * One block's rows for energy, reserves and hourly margins, whose duals are its hourly prices. Each
 * is written hour by hour.
 */
final class PricedRows {
  private final ProgramBuilder builder;
  private final List<ProgramBuilder.Priced> rows = new ArrayList<>();
  private final Map<Integer, List<Integer>> energy = new TreeMap<>();
  private final Map<String, List<Integer>> margins = new TreeMap<>();
  private final Map<Reserve, List<Integer>> reserves = new EnumMap<>(Reserve.class);

  PricedRows(ProgramBuilder builder) {
    this.builder = builder;
  }

  void margin(String policy, Expression shortfall, Expression missing) {
    margins.computeIfAbsent(policy, key -> new ArrayList<>()).add(rows.size());
    rows.add(builder.meet(shortfall, missing, false));
  }

  void balance(int zone, Expression supply, Expression demand) {
    energy.computeIfAbsent(zone, key -> new ArrayList<>()).add(rows.size());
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
  Prices.OfBlock prices(Block block, double[] duals, double weight, double surcharge) {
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
    Map<String, Series> firm = new TreeMap<>();
    margins.forEach(
        (policy, own) ->
            firm.put(
                policy, Series.of(own.size(), t -> Math.max(0, usd.applyAsDouble(own.get(t))))));
    List<Series> zones =
        energy.values().stream()
            .map(
                own ->
                    Series.of(
                        own.size(),
                        t -> usd.applyAsDouble(own.get(t)) + (weight > 0 ? surcharge : 0)))
            .toList();
    return block.zoneDemandMw().isEmpty()
        ? new Prices.OfBlock(zones.get(0), held, List.of(), firm)
        : new Prices.OfBlock(
            Series.of(block.hours(), t -> meanPrice(block, zones, t)), held, zones, firm);
  }

  /** Weighted by the zones' demand, or equally in an hour with none. */
  private static double meanPrice(Block block, List<Series> zones, int hour) {
    double paid = 0;
    double demand = 0;
    for (int z = 0; z < zones.size(); z++) {
      double mw = Math.max(0, block.demandMw(z).at(hour));
      paid += mw * zones.get(z).at(hour);
      demand += mw;
    }
    return demand > 0
        ? paid / demand
        : zones.stream().mapToDouble(price -> price.at(hour)).average().orElse(0);
  }
}
