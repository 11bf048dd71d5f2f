package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Budget;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Scenario;
import org.headroom.api.plan.Prices;
import org.jspecify.annotations.Nullable;

/** Reads one period's prices from the duals. */
final class PriceReader {

  private final WrittenPeriod period;
  private final AnnualLimits limits;
  private final double[] limitPrices;
  private final double[] fleetDuals;

  /** {@code fleetDuals} is empty where the entire fleet was fixed. */
  PriceReader(
      WrittenPeriod period, AnnualLimits limits, double[] limitPrices, double[] fleetDuals) {
    this.period = period;
    this.limits = limits;
    this.limitPrices = limitPrices;
    this.fleetDuals = fleetDuals;
  }

  /** {@code duals} are those of the period's own blocks. */
  Prices read(List<double[]> duals) {
    Scenario.Policy policy = period.study().scenario().policy();
    List<Prices.OfBlock> hourly = new ArrayList<>();
    for (BlockProgram week : period.weeks()) {
      // The RPS is written on demand in place of generation, which moves this out of the balance's
      // dual.
      double surcharge = policy.rps() * price(RenewableStandard.budget(policy), week.year());
      hourly.add(
          week.pricedRows.prices(
              week.block(),
              duals.get(hourly.size()),
              week.yearWeight() * week.block().weight(),
              surcharge));
    }
    List<Prices.OfYear> yearly = new ArrayList<>();
    for (int y = 0; y < period.study().years().size(); y++) {
      Map<String, Double> named = new TreeMap<>();
      for (NamedPolicy each : period.study().grid().policies()) {
        named.put(each.name(), price(each, y, hourly));
      }
      yearly.add(
          new Prices.OfYear(
              price(RenewableStandard.budget(policy), y),
              price(RunningCosts.cap(policy), y),
              named));
    }
    return new Prices(hourly, yearly);
  }

  private double price(@Nullable Budget budget, int year) {
    return limits.price(budget, period.firstYear() + year, limitPrices);
  }

  private double price(NamedPolicy policy, int year, List<Prices.OfBlock> hourly) {
    return switch (policy.kind()) {
      case CO2_CAP_MT, CO2_RATE_T_PER_MWH, ENERGY_SHARE -> price(Policies.budget(policy), year);
      case MIN_CAPACITY_MW, MAX_CAPACITY_MW -> capacityPrice(policy);
      case HOURLY_MARGIN ->
          IntStream.range(0, hourly.size())
              .filter(b -> period.weeks().get(b).year() == year)
              .mapToDouble(
                  b ->
                      period.weeks().get(b).block().weight()
                          * requireNonNull(hourly.get(b).marginUsdPerMwh().get(policy.name()))
                              .sum())
              .sum();
    };
  }

  private double capacityPrice(NamedPolicy policy) {
    CapacityPolicies.Written written = period.fleet().capacityPolicies.get(policy.name());
    return written == null || fleetDuals.length == 0
        ? 0
        : Math.max(
            0,
            fleetDuals[written.row().row()]
                * written.row().usdPerDual()
                / period.fleet().period.discount());
  }
}
