package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.api.formulation.Expression;

/**
 * What each period of a pathway builds, and how long it lasts. The model's columns are what is new
 * and alive in a period, so a period's own build is a difference of them:
 *
 * <pre>
 * New_p = Alive_p − Σ New_q, over the q &lt; p with year_p &lt; year_q + life_years
 * </pre>
 */
final class Vintages {

  /** The kinds of thing that are built. */
  enum Asset {
    UNITS,
    EXTRA_MWH,
    LINE_MW
  }

  /**
   * A period's own build, and the annuities of that and of all that it holds from the periods
   * written before.
   */
  record Addition(Expression amount, Expression annuityUsd) {}

  private record Key(Asset asset, String name) {}

  private record Vintage(double endYear, Expression amount, double annuityUsd) {}

  private final Map<Key, List<Vintage>> built = new HashMap<>();
  private final Map<String, Expression> keptUnits = new HashMap<>();

  /**
   * Records a period's build. Periods come in order.
   *
   * @param alive all that is new and alive in the period, less what its study inherits
   * @param annuityUsd a year's charge for each unit that this period builds
   */
  Addition add(
      Asset asset, String name, int year, Expression alive, double lifeYears, double annuityUsd) {
    List<Vintage> all = built.computeIfAbsent(new Key(asset, name), key -> new ArrayList<>());
    Expression amount = alive;
    Expression annuities = Expression.ZERO;
    for (Vintage earlier : all) {
      if (year < earlier.endYear()) {
        amount = amount.minus(earlier.amount());
        annuities = annuities.plus(earlier.amount().times(earlier.annuityUsd()));
      }
    }
    amount = simplified(amount);
    all.add(new Vintage(year + lifeYears, amount, annuityUsd));
    return new Addition(amount, annuities.plus(amount.times(annuityUsd)));
  }

  /** Records the existing units that a period keeps, and returns those of the period before. */
  Optional<Expression> keep(String cluster, Expression units) {
    return Optional.ofNullable(keptUnits.put(cluster, units));
  }

  /** Each column once, or the terms would double with every period. */
  private static Expression simplified(Expression expression) {
    Map<Integer, Double> factors = new TreeMap<>();
    for (int i = 0; i < expression.terms(); i++) {
      factors.merge(expression.columnAt(i), expression.factorAt(i), Double::sum);
    }
    return Expression.sum(
            factors.entrySet().stream()
                .map(term -> Expression.column(term.getKey()).times(term.getValue()))
                .toList())
        .plus(expression.constantPart());
  }
}
