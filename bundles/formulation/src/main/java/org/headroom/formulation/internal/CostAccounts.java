package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.headroom.api.formulation.Expression;
import org.headroom.api.plan.CostComponent;

/**
 * One program's costs. Each charge is entered twice: under its component, which makes the
 * objective, and under the account of whoever pays it, which makes a plan's breakdown.
 */
final class CostAccounts {
  /** The cluster of a cost that belongs to none, such as a penalty. */
  static final int SYSTEM = -1;

  /** The year of a cost that does not depend on the weather year. */
  static final int EVERY_YEAR = -1;

  /** Who pays: a cluster or the system, in a year. Both count from 0. */
  record Account(int cluster, int year) {}

  /** How much a dollar here counts in the objective: below 1 in the later periods of a pathway. */
  final double discount;

  private final Sums<CostComponent> components = new Sums<>(new EnumMap<>(CostComponent.class));
  private final Sums<Account> accounts = new Sums<>(new LinkedHashMap<>());
  private final Sums<Integer> families = new Sums<>(new TreeMap<>());

  CostAccounts(double discount) {
    this.discount = discount;
  }

  /** Adds dollars a year, which are already weighted by their year's probability. */
  void charge(CostComponent component, Account account, Expression usd) {
    components.add(component, usd);
    accounts.add(account, usd);
  }

  /** The same for the contributed family of this index. */
  void chargeFamily(int family, Expression usd) {
    components.add(CostComponent.CONTRIBUTED, usd);
    families.add(family, usd);
  }

  /** Ends the writing. */
  void finish(Function<Expression, Terms> scaled) {
    List.of(components, accounts, families).forEach(sums -> sums.finish(scaled));
  }

  /** The objective's parts, before discounting. */
  Collection<Terms> objective() {
    return components.totals.values();
  }

  /** Adds what a solution costs to a plan's totals. */
  void addTo(PlanCosts plan, double[] values) {
    components.totals.forEach((component, terms) -> plan.add(component, terms.at(values)));
    accounts.totals.forEach((account, terms) -> plan.add(account, terms.at(values)));
    families.totals.forEach((family, terms) -> plan.addFamily(family, terms.at(values)));
  }

  private static final class Sums<K> {
    private final Map<K, List<Expression>> parts;
    private final Map<K, Terms> totals = new LinkedHashMap<>();

    Sums(Map<K, List<Expression>> parts) {
      this.parts = parts;
    }

    void add(K key, Expression usd) {
      if (usd.terms() > 0 || usd.constantPart() != 0) {
        parts.computeIfAbsent(key, unused -> new ArrayList<>()).add(usd);
      }
    }

    void finish(Function<Expression, Terms> scaled) {
      parts.forEach((key, each) -> totals.put(key, scaled.apply(Expression.sum(each))));
      parts.clear();
    }
  }
}
