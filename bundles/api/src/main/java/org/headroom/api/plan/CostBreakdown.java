package org.headroom.api.plan;

import java.util.List;

/**
 * A plan's annual cost, by cluster and by weather year.
 *
 * @param byClusterUsd each cluster's capital, O&amp;M, maintenance, fuel, carbon price and starts,
 *     in the order of the study's clusters
 * @param byYearUsd the total if every year were this one, in the order of the study's years; what
 *     constraint families charge is spread evenly
 */
public record CostBreakdown(List<Double> byClusterUsd, List<Double> byYearUsd) {
  public CostBreakdown {
    byClusterUsd = List.copyOf(byClusterUsd);
    byYearUsd = List.copyOf(byYearUsd);
  }
}
