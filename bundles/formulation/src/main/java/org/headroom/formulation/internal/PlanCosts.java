package org.headroom.formulation.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.headroom.api.model.Study;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.CostComponent;

/** The costs of one solution, as they are added up over the fleet's program and the blocks'. */
final class PlanCosts {
  private final Study study;
  private final Map<CostComponent, Double> byComponent = new EnumMap<>(CostComponent.class);
  private final double[] byCluster;
  private final double[] byYear;
  private final double[] byFamily;
  private double everyYear;

  PlanCosts(Study study, int families) {
    this.study = study;
    byCluster = new double[study.clusters().size()];
    byYear = new double[study.years().size()];
    byFamily = new double[families];
  }

  void add(CostComponent component, double usd) {
    byComponent.merge(component, usd, Double::sum);
  }

  void add(CostAccounts.Account account, double usd) {
    if (account.cluster() != CostAccounts.SYSTEM) {
      byCluster[account.cluster()] += usd;
    }
    if (account.year() == CostAccounts.EVERY_YEAR) {
      everyYear += usd;
    } else if (usd != 0) {
      byYear[account.year()] += usd / study.years().get(account.year()).probability();
    }
  }

  void addFamily(int family, double usd) {
    byFamily[family] += usd;
    everyYear += usd;
  }

  Map<CostComponent, Double> byComponent() {
    return byComponent;
  }

  double ofFamily(int family) {
    return byFamily[family];
  }

  CostBreakdown breakdown() {
    return new CostBreakdown(
        Arrays.stream(byCluster).boxed().toList(),
        Arrays.stream(byYear).map(usd -> usd + everyYear).boxed().toList());
  }
}
