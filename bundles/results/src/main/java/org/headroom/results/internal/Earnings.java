package org.headroom.results.internal;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;

/** What clusters earn at a plan's prices, in dollars. A block's figures are for one copy of it. */
final class Earnings {
  private Earnings() {}

  static double energyUsd(ClusterBlock run, Prices.OfBlock prices) {
    return valued(
        prices.energyUsdPerMwh(),
        hour -> run.at(Quantity.OUTPUT_MW, hour) - run.at(Quantity.CHARGE_MW, hour));
  }

  static double reservesUsd(ClusterBlock run, Prices.OfBlock prices) {
    double usd = 0;
    for (Map.Entry<Reserve, Series> price : prices.reservesUsdPerMwh().entrySet()) {
      Quantity held = Quantity.held(price.getKey());
      usd += valued(price.getValue(), hour -> run.at(held, hour));
    }
    return usd;
  }

  static double rpsUsd(ClusterBlock run, Prices.OfYear prices) {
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
