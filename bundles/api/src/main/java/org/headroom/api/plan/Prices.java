package org.headroom.api.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;

/**
 * Marginal costs of a plan, with every integer decision fixed. All are for one real hour or one
 * real unit: weights, probabilities and discounting are divided out.
 *
 * @param blocks in the order of the study's blocks
 * @param years in the order of the study's years
 * @param periods a pathway's periods. This one then has no blocks and no years.
 */
public record Prices(List<OfBlock> blocks, List<OfYear> years, List<Prices> periods) {

  public Prices {
    blocks = List.copyOf(blocks);
    years = List.copyOf(years);
    periods = List.copyOf(periods);
  }

  /** The prices of a study that is no pathway. */
  public Prices(List<OfBlock> blocks, List<OfYear> years) {
    this(blocks, years, List.of());
  }

  /**
   * One block's hourly prices.
   *
   * @param energyUsdPerMwh what one more MWh of demand costs, with the reserve needs and the named
   *     policies' targets unchanged. With zones, it is the mean of their prices, weighted by that
   *     hour's demand.
   * @param reservesUsdPerMwh what one more MW held for the hour saves; 0 for a product that is
   *     absent
   * @param zoneUsdPerMwh in the order of the grid's zones; empty in a case without zones
   * @param marginUsdPerMwh for each hourly margin by name, what one more firm MW for the hour saves
   */
  public record OfBlock(
      Series energyUsdPerMwh,
      Map<Reserve, Series> reservesUsdPerMwh,
      List<Series> zoneUsdPerMwh,
      Map<String, Series> marginUsdPerMwh) {

    public OfBlock {
      reservesUsdPerMwh = Collections.unmodifiableMap(new TreeMap<>(reservesUsdPerMwh));
      zoneUsdPerMwh = List.copyOf(zoneUsdPerMwh);
      marginUsdPerMwh = Collections.unmodifiableMap(new TreeMap<>(marginUsdPerMwh));
    }

    /** The prices of one zone with no hourly margin. */
    public OfBlock(Series energyUsdPerMwh, Map<Reserve, Series> reservesUsdPerMwh) {
      this(energyUsdPerMwh, reservesUsdPerMwh, List.of(), Map.of());
    }

    /** A zone's energy price. In a case without zones, zone 0 has the system's. */
    public Series energyUsdPerMwh(int zone) {
      return zoneUsdPerMwh.isEmpty() ? energyUsdPerMwh : zoneUsdPerMwh.get(zone);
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
   * @param policyUsd for each named policy, what easing it saves, and so never negative: for a
   *     tonne of CO2, for a MWh of an energy share, and for a MW-year of capacity or of an hourly
   *     margin
   */
  public record OfYear(
      double rpsUsdPerMwh, double carbonCapUsdPerT, Map<String, Double> policyUsd) {

    public OfYear {
      policyUsd = Collections.unmodifiableMap(new TreeMap<>(policyUsd));
    }

    /** The prices of a year with no named policies. */
    public OfYear(double rpsUsdPerMwh, double carbonCapUsdPerT) {
      this(rpsUsdPerMwh, carbonCapUsdPerT, Map.of());
    }
  }
}
