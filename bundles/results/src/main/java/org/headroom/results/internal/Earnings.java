package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.storage.PlanDocument.Revenues;

/** What clusters earn at a plan's prices, in dollars. A block's figures are for one copy of it. */
final class Earnings {
  private Earnings() {}

  /** One cluster's revenues in a year. */
  static Revenues of(
      Operation operation, int g, List<Prices.OfYear> years, PolicyAccounts policies) {
    ToDoubleFunction<ToDoubleBiFunction<SystemBlock, ClusterBlock>> annual =
        figure ->
            Precision.scaled(
                1, operation.annual(block -> figure.applyAsDouble(block, block.clusters().get(g))));
    return new Revenues(
        annual.applyAsDouble(
            (block, run) -> block.zone(run.unit().grid().zone()).valued(run::netMw)),
        annual.applyAsDouble((block, run) -> reservesUsd(run, requireNonNull(block.prices()))),
        annual.applyAsDouble((block, run) -> rpsUsd(run, years.get(block.year() - 1))),
        annual.applyAsDouble(
            (block, run) -> -years.get(block.year() - 1).carbonCapUsdPerT() * run.co2Tonnes()),
        Precision.scaled(1, policies.paymentsUsd(g)));
  }

  private static double reservesUsd(ClusterBlock run, Prices.OfBlock prices) {
    double usd = 0;
    for (Map.Entry<Reserve, Series> price : prices.reservesUsdPerMwh().entrySet()) {
      Quantity held = Quantity.held(price.getKey());
      usd += valued(price.getValue(), hour -> run.at(held, hour));
    }
    return usd;
  }

  private static double rpsUsd(ClusterBlock run, Prices.OfYear prices) {
    return prices.rpsUsdPerMwh()
        * (run.renewableMwh() - run.scenario().policy().rps() * run.netMwh());
  }

  /** The sum over the hours of price times MW. */
  static double valued(Series price, IntToDoubleFunction mw) {
    return IntStream.range(0, price.length())
        .mapToDouble(hour -> price.at(hour) * mw.applyAsDouble(hour))
        .sum();
  }
}
