package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Row;

/**
 * Leaves totals and subtotals out of a table of generators, each with a warning.
 *
 * <p>A row is compared with each run of rows that ends next to it, and with the rows of each
 * technology and fuel. A plant may be as large as its neighbours together, so a match counts only
 * with a label, or if the row describes no plant of its own and the match is hardly chance.
 */
final class FleetTotals {
  /** What a total's {@code unit_mw} may add up. */
  private static final List<ToDoubleFunction<FleetRow>> MEASURES =
      List.of(FleetRow::ownMw, FleetRow::unitMw, FleetRow::capacityMw);

  private final Set<String> overridden;

  /** The warning for each row that is left out, by its number. */
  private final Map<Integer, Runnable> warnings = new TreeMap<>();

  private FleetTotals(Set<String> overridden) {
    this.overridden = overridden;
  }

  /** The rows that are generators, as is any whose key is in {@code overridden}. */
  static List<Row> without(List<Row> rows, NamedRows technologies, Set<String> overridden) {
    FleetTotals totals = new FleetTotals(overridden);
    List<FleetRow> left = rows.stream().map(row -> FleetRow.of(row, technologies)).toList();
    left = totals.withoutSumsOfEarlierRows(left);
    left = reversed(totals.withoutSumsOfEarlierRows(reversed(left)));
    left = totals.withoutSumsOfKinds(left);
    left = totals.withoutLabelledRows(left);
    // A grand total adds up only once the subtotals are gone, wherever they stood.
    left = totals.withoutSumsOfEarlierRows(left);
    left = reversed(totals.withoutSumsOfEarlierRows(reversed(left)));
    totals.warnings.values().forEach(Runnable::run);
    return left.stream().map(FleetRow::row).toList();
  }

  private static List<FleetRow> reversed(List<FleetRow> rows) {
    List<FleetRow> copy = new ArrayList<>(rows);
    Collections.reverse(copy);
    return copy;
  }

  private List<FleetRow> withoutSumsOfEarlierRows(List<FleetRow> rows) {
    List<FleetRow> kept = new ArrayList<>();
    double[][] running = new double[MEASURES.size()][rows.size() + 1];
    for (FleetRow row : rows) {
      if (!mayBeSum(row) || !skipIfSumOfLast(row, kept, running)) {
        for (int m = 0; m < MEASURES.size(); m++) {
          running[m][kept.size() + 1] =
              running[m][kept.size()] + MEASURES.get(m).applyAsDouble(row);
        }
        kept.add(row);
      }
    }
    return kept;
  }

  /** {@code running} holds each measure's sum over the first so many rows of {@code kept}. */
  private boolean skipIfSumOfLast(FleetRow row, List<FleetRow> kept, double[][] running) {
    for (double[] sums : running) {
      for (double target : new double[] {row.ownMw(), row.capacityMw()}) {
        double before = sums[kept.size()] - target;
        int start = firstAtLeast(sums, kept.size(), before - Sums.tolerance(target));
        if (target > 0
            && start < kept.size()
            && Sums.matches(target, sums[kept.size()] - sums[start])
            && skipIfSum(row, kept.subList(start, kept.size()), target)) {
          return true;
        }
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
    Map<Map.Entry<String, String>, List<FleetRow>> kinds = new HashMap<>();
    for (FleetRow row : rows) {
      if (!row.label().saysSum() && !namesItsKind(row)) {
        row.kinds()
            .entrySet()
            .forEach(kind -> kinds.computeIfAbsent(kind, key -> new ArrayList<>()).add(row));
      }
    }
    TreeMap<Double, List<FleetRow>> bySum = new TreeMap<>();
    for (List<FleetRow> members : kinds.values()) {
      MEASURES.forEach(measure -> bySum.put(members.stream().mapToDouble(measure).sum(), members));
    }
    List<FleetRow> kept = new ArrayList<>();
    for (FleetRow row : rows) {
      double mw = row.ownMw();
      boolean skipped =
          mayBeSum(row)
              && bySum.subMap(mw - Sums.tolerance(mw), mw + Sums.tolerance(mw)).values().stream()
                  .anyMatch(members -> !members.contains(row) && skipIfSum(row, members, mw));
      if (!skipped) {
        kept.add(row);
      }
    }
    return kept;
  }

  /** A label alone is enough for a row that names no technology, fuel or profile, nor any cost. */
  private List<FleetRow> withoutLabelledRows(List<FleetRow> rows) {
    double[] sizes =
        rows.stream()
            .filter(row -> row.label() != SummaryLabel.STATISTIC && !row.label().saysSum())
            .mapToDouble(FleetRow::ownMw)
            .filter(mw -> mw > 0)
            .toArray();
    double[] statistics = sizes.length < 2 ? new double[0] : Sums.statistics(sizes).toArray();
    boolean anyPlant = rows.stream().anyMatch(row -> row.label() != SummaryLabel.SUM);
    List<FleetRow> kept = new ArrayList<>();
    for (FleetRow row : rows) {
      boolean summary =
          switch (row.label()) {
            case SUM -> !row.isDescribed() || row.unitMw() == 0;
            case QUALIFIED_SUM -> row.unitMw() == 0;
            case STATISTIC ->
                Arrays.stream(statistics).anyMatch(mw -> Sums.matches(row.ownMw(), mw));
            case MENTIONS_SUM, NONE -> false;
          };
      if (summary && anyPlant && row.kinds().isEmpty() && !isOverridden(row)) {
        skip(row, "is labelled as a summary of other rows");
      } else {
        kept.add(row);
      }
    }
    return kept;
  }

  private boolean isOverridden(FleetRow row) {
    return overridden.contains(Names.key(row.name().name()));
  }

  private boolean mayBeSum(FleetRow row) {
    return row.ownMw() > 0 && (row.kinds().isEmpty() || isLabelled(row)) && !isOverridden(row);
  }

  private static boolean isLabelled(FleetRow row) {
    return row.label().saysSum() || row.name().isBlank() || namesItsKind(row);
  }

  /** Whether the label is a word for a sum with the row's technology or fuel: "Total coal". */
  private static boolean namesItsKind(FleetRow row) {
    if (row.label() != SummaryLabel.MENTIONS_SUM) {
      return false;
    }
    String name = Names.key(row.name().name());
    return row.kinds().values().stream()
        .anyMatch(kind -> SummaryLabel.of(name.replace(kind, " ")) == SummaryLabel.SUM);
  }

  /** Skips a row whose {@code mw} is the members' sum, unless that may be chance. */
  private boolean skipIfSum(FleetRow row, List<FleetRow> members, double mw) {
    boolean sum = isLabelled(row) ? fitsLabel(row, members) : isBeyondChance(row, members, mw);
    if (sum) {
      List<Integer> numbers = members.stream().map(each -> each.name().row()).sorted().toList();
      skip(
          row,
          numbers.size() == 1
              ? "repeats the size of row " + numbers.get(0)
              : "adds up %s between rows %s and %s"
                  .formatted(
                      Figures.count(numbers.size(), "generator"),
                      numbers.get(0),
                      numbers.get(numbers.size() - 1)));
    }
    return sum;
  }

  /** A subtotal may repeat what its members share. One of a single row must say no more. */
  private static boolean fitsLabel(FleetRow row, List<FleetRow> members) {
    if (members.size() == 1) {
      FleetRow only = members.get(0);
      return row.label() != SummaryLabel.NONE
          && !only.label().saysSum()
          && (only.isDescribed() || row.label() == SummaryLabel.SUM)
          && only.kinds().entrySet().containsAll(row.kinds().entrySet())
          && only.numbers().entrySet().containsAll(row.numbers().entrySet());
    }
    return members.stream()
        .allMatch(member -> member.kinds().entrySet().containsAll(row.kinds().entrySet()));
  }

  private static boolean isBeyondChance(FleetRow row, List<FleetRow> members, double mw) {
    if (members.size() < 2) {
      return false;
    }
    boolean distinctive = Sums.digits(mw) >= 4;
    boolean unitsToo =
        mw == row.ownMw()
            && row.units() >= 2
            && row.units() == members.stream().mapToDouble(FleetRow::units).sum();
    for (Map.Entry<String, Double> number : row.numbers().entrySet()) {
      if (!summarises(number.getKey(), number.getValue(), members, distinctive && unitsToo)) {
        return false;
      }
    }
    if (row.label() == SummaryLabel.MENTIONS_SUM && !row.isDescribed()) {
      return true;
    }
    // Among rows that give only their sizes, one more such row is nothing out of the ordinary.
    boolean standsOut = 2 * members.stream().filter(FleetRow::isDescribed).count() > members.size();
    boolean many = members.size() >= 5 || (members.size() >= 3 && Sums.digits(mw) >= 3);
    return standsOut && (unitsToo || distinctive || (many && !row.isDescribed()));
  }

  /** Whether a figure is the sum of the members' column, or else a mean of it. */
  private static boolean summarises(
      String column, double figure, List<FleetRow> members, boolean orMean) {
    var given =
        members.stream()
            .filter(member -> member.numbers().containsKey(column))
            .mapToDouble(member -> member.numbers().getOrDefault(column, 0.0))
            .summaryStatistics();
    return (given.getCount() > 0 && Sums.matches(figure, given.getSum()))
        || (orMean && figure >= given.getMin() && figure <= given.getMax());
  }

  private void skip(FleetRow row, String reason) {
    Cell name = row.name();
    String subject = name.isBlank() ? "The row " : Names.quote(name.name()) + " ";
    warnings.put(
        name.row(),
        () ->
            name.warn(
                subject + reason + ", so it was skipped as a total.",
                "Remove the row. If it is a plant, give it a technology, and a name that is no"
                    + " word for a total."));
  }
}
