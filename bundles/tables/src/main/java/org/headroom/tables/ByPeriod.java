package org.headroom.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Pathway;
import org.headroom.api.plan.Periods;

/**
 * Joins what was found in each period of a pathway. What every period has is said once, and
 * anything else under its period's year.
 */
public final class ByPeriod {
  private ByPeriod() {}

  /** Warnings or notices, given in the order of the periods. */
  public static List<String> sentences(Pathway<?> pathway, List<List<String>> byPeriod) {
    return joined(pathway, byPeriod, (prefix, sentence) -> prefix + sentence);
  }

  public static List<Fault> faults(Pathway<?> pathway, List<List<Fault>> byPeriod) {
    return joined(
        pathway,
        byPeriod,
        (prefix, fault) ->
            new Fault(
                fault.file(),
                fault.row(),
                fault.column(),
                prefix + fault.problem(),
                fault.remedy()));
  }

  private static <T> List<T> joined(
      Pathway<?> pathway, List<List<T>> byPeriod, BiFunction<String, T, T> prefixed) {
    Set<T> common = new LinkedHashSet<>(byPeriod.get(0));
    byPeriod.forEach(found -> common.retainAll(new HashSet<>(found)));
    List<T> all = new ArrayList<>(common);
    for (int p = 0; p < byPeriod.size(); p++) {
      String prefix = Periods.prefix(pathway.periods().get(p).year());
      byPeriod.get(p).stream()
          .filter(each -> !common.contains(each))
          .forEach(each -> all.add(prefixed.apply(prefix, each)));
    }
    return List.copyOf(all);
  }
}
