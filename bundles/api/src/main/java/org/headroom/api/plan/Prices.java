package org.headroom.api.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;

/**
 * Marginal costs in the cheapest dispatch of a plan, with its fleet, maintenance and commitment
 * fixed. All are for one real hour or one real unit: weights and probabilities are divided out.
 *
 * @param blocks in the order of the study's blocks
 * @param years in the order of the study's years
 */
public record Prices(List<OfBlock> blocks, List<OfYear> years) {
  public Prices {
    blocks = List.copyOf(blocks);
    years = List.copyOf(years);
  }

  /**
   * One block's hourly prices.
   *
   * @param energyUsdPerMwh what one more MWh of demand costs, with the reserve needs unchanged
   * @param reservesUsdPerMwh what one more MW held for the hour saves; 0 for a product that is
   *     absent
   */
  public record OfBlock(Series energyUsdPerMwh, Map<Reserve, Series> reservesUsdPerMwh) {
    public OfBlock {
      reservesUsdPerMwh = Collections.unmodifiableMap(new TreeMap<>(reservesUsdPerMwh));
    }

    public double reserveAt(Reserve product, int hour) {
      Series series = reservesUsdPerMwh.get(product);
      return series == null ? 0 : series.at(hour);
    }
  }

  /**
   * One year's shadow prices: 0 for a policy that is absent or does not bind.
   *
   * @param rpsUsdPerMwh what one MWh less of the renewable obligation saves
   * @param carbonCapUsdPerT what one more tonne under the cap saves
   */
  public record OfYear(double rpsUsdPerMwh, double carbonCapUsdPerT) {}
}
