package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.headroom.importer.folder.internal.TotalEvidence.Verdict;
import org.headroom.tables.Amounts;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Row;

/**
 * Leaves totals and subtotals out of a table of generators, each with a warning. A row is compared
 * with each run of rows that ends next to it, and with the rows of each technology and fuel.
 */
final class FleetTotals {
  /** A figure of a total, and what it may add up of each other row. */
  private record Measure(ToDoubleFunction<FleetRow> shown, ToDoubleFunction<FleetRow> term) {
    double sum(List<FleetRow> members) {
      return members.stream().mapToDouble(term).sum();
    }
  }

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(FleetRow::ownMw, FleetRow::ownMw),
          new Measure(FleetRow::ownMw, FleetRow::unitMw),
          new Measure(FleetRow::ownMw, row -> row.units() > 0 ? row.unitMw() : 0),
          new Measure(FleetRow::ownMw, FleetRow::capacityMw),
          new Measure(FleetRow::capacityMw, FleetRow::capacityMw),
          // A subtotal may give a count alone, and so take its size from its technology.
          new Measure(
              row -> row.isLabelled() && row.ownMw() == 0 ? row.units() : 0, FleetRow::units));

  private static final String IF_PLANT =
      "If it is a plant, give it a technology, and a name that has no word for a total.";

  /** What is said of a row that is or may be a total. */
  private record Finding(Cell name, String reason, Verdict verdict) {}

  private final Set<String> overridden;
  private final Map<Integer, Finding> findingsByRow = new TreeMap<>();

  private FleetTotals(Set<String> overridden) {
    this.overridden = overridden;
  }

  /** The rows that are generators, as is any whose key is in {@code overridden}. */
  static List<Row> without(List<Row> rows, NamedRows technologies, Set<String> overridden) {
    FleetTotals totals = new FleetTotals(overridden);
    List<FleetRow> left = rows.stream().map(row -> FleetRow.of(row, technologies)).toList();
    left = totals.withoutSumsOfNeighbours(left);
    left = totals.withoutSumsOfKinds(left);
    left = totals.withoutLabelledRows(left);
    // A grand total adds up only once the subtotals are gone, wherever they stood.
    left = totals.withoutSumsOfNeighbours(left);
    totals.questionLabels(left);
    totals.findingsByRow.values().forEach(FleetTotals::warn);
    return left.stream().map(FleetRow::row).toList();
  }

  private List<FleetRow> withoutSumsOfNeighbours(List<FleetRow> rows) {
    return reversed(withoutSumsOfEarlierRows(reversed(withoutSumsOfEarlierRows(rows))));
  }

  private static List<FleetRow> reversed(List<FleetRow> rows) {
    List<FleetRow> copy = new ArrayList<>(rows);
    Collections.reverse(copy);
    return copy;
  }

  private List<FleetRow> withoutSumsOfEarlierRows(List<FleetRow> rows) {
    List<FleetRow> kept = new ArrayList<>();
    double[][] running = new double[MEASURES.size()][rows.size() + 1];
    double[] totals = MEASURES.stream().mapToDouble(measure -> measure.sum(rows)).toArray();
    for (FleetRow row : rows) {
      if (!skipIfSumOfLast(row, kept, running, totals)) {
        for (int m = 0; m < MEASURES.size(); m++) {
          running[m][kept.size() + 1] =
              running[m][kept.size()] + MEASURES.get(m).term().applyAsDouble(row);
        }
        kept.add(row);
      }
    }
    return kept;
  }

  /**
   * @param running each measure's sum over the first so many rows of {@code kept}
   * @param totals each measure's sum over the table
   */
  private boolean skipIfSumOfLast(
      FleetRow row, List<FleetRow> kept, double[][] running, double[] totals) {
    int end = kept.size();
    for (int m = 0; m < MEASURES.size(); m++) {
      double[] sums = running[m];
      double shown = MEASURES.get(m).shown().applyAsDouble(row);
      int start = firstAtLeast(sums, end, sums[end] - shown - Sums.tolerance(shown));
      if (shown > 0
          && Sums.matches(shown, sums[end] - sums[start])
          && skipIfTotal(row, kept.subList(start, end), MEASURES.get(m), totals[m])) {
        return true;
      }
    }
    return false;
  }

  private static int firstAtLeast(double[] rising, int length, double value) {
    int low = 0;
    int high = length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rising[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private List<FleetRow> withoutSumsOfKinds(List<FleetRow> rows) {
    Map<Map.Entry<String, String>, List<FleetRow>> kinds = byKind(rows);
    List<FleetRow> left = new ArrayList<>(rows);
    for (Measure measure : MEASURES) {
      TreeMap<Double, List<List<FleetRow>>> bySum = new TreeMap<>();
      for (List<FleetRow> members : kinds.values()) {
        bySum.computeIfAbsent(measure.sum(members), sum -> new ArrayList<>()).add(members);
      }
      double total = measure.sum(left);
      left.removeIf(
          row -> {
            double shown = measure.shown().applyAsDouble(row);
            double slack = Sums.tolerance(shown);
            return shown > 0
                && (row.isLabelled() || row.kinds().isEmpty())
                && bySum.subMap(shown - slack, shown + slack).values().stream()
                    .flatMap(List::stream)
                    .anyMatch(members -> skipIfTotal(row, members, measure, total));
          });
    }
    return left;
  }

  /** The rows that are not labelled as sums, under each technology, fuel and profile they name. */
  private static Map<Map.Entry<String, String>, List<FleetRow>> byKind(List<FleetRow> rows) {
    Map<Map.Entry<String, String>, List<FleetRow>> kinds = new HashMap<>();
    for (FleetRow row : rows) {
      if (!row.isLabelled()) {
        for (Map.Entry<String, String> kind : row.kinds().entrySet()) {
          kinds.computeIfAbsent(kind, key -> new ArrayList<>()).add(row);
        }
      }
    }
    return kinds;
  }

  /** A label alone is enough for a row that names no technology, fuel or profile, nor any cost. */
  private List<FleetRow> withoutLabelledRows(List<FleetRow> rows) {
    List<FleetRow> plants =
        rows.stream()
            .filter(row -> row.label() != SummaryLabel.STATISTIC && !row.label().saysSum())
            .toList();
    List<FleetRow> kept = new ArrayList<>();
    for (FleetRow row : rows) {
      boolean summary =
          switch (row.label()) {
            case SUM -> !row.isDescribed() || row.unitMw() == 0;
            case QUALIFIED_SUM -> row.unitMw() == 0;
            case STATISTIC -> isStatisticOf(row, plants);
            case MENTIONS_SUM, NONE -> false;
          };
      if (summary && !plants.isEmpty() && row.kinds().isEmpty() && !isOverridden(row)) {
        note(row, "is labelled as a summary of other rows", Verdict.TOTAL);
      } else {
        kept.add(row);
      }
    }
    return kept;
  }

  /** Whether the row's size and each of its other numbers is a mean or the like of its column. */
  private static boolean isStatisticOf(FleetRow row, List<FleetRow> plants) {
    return isStatistic(
            row.ownMw(), plants.stream().mapToDouble(FleetRow::ownMw).filter(mw -> mw > 0))
        && row.numbers().entrySet().stream()
            .allMatch(
                number -> isStatistic(number.getValue(), FleetRow.column(plants, number.getKey())));
  }

  private static boolean isStatistic(double shown, DoubleStream column) {
    double[] values = column.toArray();
    return values.length >= 2 && Sums.isAmong(shown, Sums.statistics(values).toArray());
  }

  /** Reports the rows that are labelled as sums but do not add up: a total may be out of date. */
  private void questionLabels(List<FleetRow> rows) {
    Set<Map.Entry<String, String>> kinds = byKind(rows).keySet();
    double describedMw =
        rows.stream().filter(FleetRow::isDescribed).mapToDouble(FleetRow::capacityMw).sum();
    for (FleetRow row : rows) {
      if (row.name().isBlank() || isOverridden(row)) {
        continue;
      }
      boolean hasPeers = !row.kinds().isEmpty() && kinds.containsAll(row.kinds().entrySet());
      if (row.isLabelled()
          && !row.isDescribed()
          && describedMw > 0
          && row.capacityMw() >= 0.9 * describedMw) {
        row.name()
            .fault(
                "%s looks like a total, but does not match the other rows. It would be %s of free plant."
                    .formatted(Names.quote(row.name().name()), Amounts.power(row.capacityMw())),
                "Remove the row. " + IF_PLANT);
      } else if (row.label() == SummaryLabel.SUM
          || (row.isLabelled() && hasPeers)
          || (row.label() == SummaryLabel.STATISTIC && row.kinds().isEmpty())) {
        note(row, "is labelled as a summary of other rows", Verdict.DOUBTFUL);
      }
    }
  }

  private boolean isOverridden(FleetRow row) {
    return overridden.contains(Names.key(row.name().name()));
  }

  /** Judges a row whose figure is the members' sum, and tells whether it is left out. */
  private boolean skipIfTotal(
      FleetRow row, List<FleetRow> members, Measure measure, double tableSum) {
    long terms = members.stream().mapToDouble(measure.term()).filter(term -> term > 0).count();
    double shown = measure.shown().applyAsDouble(row);
    boolean entireTable = Sums.matches(shown, tableSum - measure.term().applyAsDouble(row));
    Verdict verdict = new TotalEvidence(row, members, terms, shown, entireTable).verdict();
    if (verdict == Verdict.PLANT || isOverridden(row)) {
      return false;
    }
    IntSummaryStatistics numbers =
        members.stream().mapToInt(member -> member.name().row()).summaryStatistics();
    note(
        row,
        members.size() == 1
            ? "repeats the figures of row " + numbers.getMin()
            : "adds up %s between rows %s and %s"
                .formatted(Figures.count(terms, "generator"), numbers.getMin(), numbers.getMax()),
        verdict);
    return verdict == Verdict.TOTAL;
  }

  private void note(FleetRow row, String reason, Verdict verdict) {
    findingsByRow.put(row.name().row(), new Finding(row.name(), reason, verdict));
  }

  private static void warn(Finding finding) {
    Cell name = finding.name();
    String said = (name.isBlank() ? "The row" : Names.quote(name.name())) + " " + finding.reason();
    if (finding.verdict() == Verdict.TOTAL) {
      name.warn(said + ", so it was skipped as a total.", "Remove the row. " + IF_PLANT);
    } else {
      name.warn(said + ", but was read as a generator.", "If it is a total, remove the row.");
    }
  }
}
