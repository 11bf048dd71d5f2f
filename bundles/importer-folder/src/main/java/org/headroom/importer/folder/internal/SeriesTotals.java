package org.headroom.importer.folder.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.headroom.tables.Row;

/**
 * Leaves sums, means, maxima and minima out of a time series, each with a warning.
 *
 * <p>Such a row shows itself by a label where the others have a date or a number, or by arithmetic
 * that can hardly be chance. An hour that merely equals the sum of a few others stays.
 */
final class SeriesTotals {
  /** An unlabelled sum must be this many times the largest of its hours. */
  private static final double UNTIMED_RATIO = 4.5;

  /** The same, for a row that has a time like the others. */
  private static final double TIMED_RATIO = 12;

  private static final int MOST_AT_AN_END = 8;

  private final List<Row> rows;
  private final String demandColumn;
  private final double[] demand;
  private final BitSet skipped = new BitSet();

  /** The rows that lack the date or number that the other rows have in some column. */
  private final BitSet outOfSequence = new BitSet();

  /** By row, the label in a column that is neither demand nor a profile. */
  private final SummaryLabel[] labels;

  private final boolean timed;

  private SeriesTotals(List<Row> rows, String demandColumn, List<String> otherColumns) {
    this.demandColumn = demandColumn;
    this.rows = rows;
    demand =
        rows.stream()
            .mapToDouble(row -> row.cell(demandColumn).peek().orElse(Double.NaN))
            .toArray();
    labels = new SummaryLabel[rows.size()];
    Arrays.fill(labels, SummaryLabel.NONE);
    timed = otherColumns.contains(TimeColumn.NAME);
    // A row that has its time is in sequence, whatever a column of notes says of it.
    (timed ? List.of(TimeColumn.NAME) : otherColumns).forEach(this::findOutOfSequence);
    otherColumns.forEach(this::readLabels);
  }

  /** The rows that are hours. A label may stand in any of the {@code otherColumns}. */
  static List<Row> without(List<Row> rows, String demandColumn, List<String> otherColumns) {
    SeriesTotals totals = new SeriesTotals(rows, demandColumn, otherColumns);
    totals.skipLabelled();
    for (boolean downwards : new boolean[] {true, false}) {
      totals.skipStatisticsAtEnd(totals.left(downwards));
    }
    for (boolean downwards : new boolean[] {true, false, true}) {
      totals.skipRunningSums(totals.left(downwards));
    }
    totals.skipped.stream().forEach(totals::warn);
    int[] kept = totals.left(true);
    totals.question(kept);
    return Arrays.stream(kept).mapToObj(rows::get).toList();
  }

  private void findOutOfSequence(String column) {
    boolean required = column.equals(TimeColumn.NAME) || column.equals(CaseColumn.BLOCK.header());
    BitSet odd = new BitSet();
    int numbered = 0;
    for (int i = 0; i < rows.size(); i++) {
      Cell cell = rows.get(i).cell(column);
      boolean inSequence = hasDigit(cell.text()) && label(cell) == SummaryLabel.NONE;
      numbered += inSequence ? 1 : 0;
      odd.set(i, cell.isBlank() ? required : !inSequence);
    }
    if (2 * numbered >= rows.size() && (required || !repeatsAText(column, odd))) {
      outOfSequence.or(odd);
    }
  }

  /** A word on one row after another, such as "peak" among seasons, is a property of hours. */
  private boolean repeatsAText(String column, BitSet odd) {
    return odd.stream()
        .filter(i -> odd.get(i + 1))
        .anyMatch(i -> rows.get(i).cell(column).text().equals(rows.get(i + 1).cell(column).text()));
  }

  /** A column that holds a word in most rows has no labels. */
  private void readLabels(String column) {
    SummaryLabel[] found =
        rows.stream().map(row -> label(row.cell(column))).toArray(SummaryLabel[]::new);
    int[] labelled =
        IntStream.range(0, found.length).filter(i -> found[i] != SummaryLabel.NONE).toArray();
    if (2 * labelled.length <= rows.size()) {
      Arrays.stream(labelled).forEach(i -> labels[i] = found[i]);
    }
  }

  private static SummaryLabel label(Cell cell) {
    return hasWord(cell.text()) ? SummaryLabel.of(cell.text()) : SummaryLabel.NONE;
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  /** A quick test that spares the search for labels in "2035-01-31T17:00Z" and "5:00 PM". */
  private static boolean hasWord(String text) {
    int letters = 0;
    for (int i = 0; i < text.length() && letters < 3; i++) {
      char c = text.charAt(i);
      letters = c > '~' ? 3 : Character.isLetter(c) ? letters + 1 : 0;
    }
    return letters >= 3;
  }

  /** The positions of the rows not yet skipped, from the top or from the bottom. */
  private int[] left(boolean downwards) {
    return IntStream.range(0, rows.size())
        .map(i -> downwards ? i : rows.size() - 1 - i)
        .filter(i -> !skipped.get(i))
        .toArray();
  }

  private double[] values(IntStream positions) {
    return positions.mapToDouble(i -> demand[i]).filter(Double::isFinite).toArray();
  }

  private void skipLabelled() {
    double[] hours = values(IntStream.range(0, rows.size()).filter(i -> !outOfSequence.get(i)));
    if (hours.length == 0) {
      return;
    }
    double[] statistics = Sums.statistics(hours).toArray();
    // An hour that lacks its time is bound to equal the mean of a flat series.
    boolean varied = Arrays.stream(hours).anyMatch(mw -> mw != hours[0]);
    for (int i : outOfSequence.stream().toArray()) {
      boolean statistic =
          varied ? Sums.isAmong(demand[i], statistics) : Sums.matches(demand[i], statistics[0]);
      // Without times, "peak" may name an hour, and "annual" a block.
      boolean labelled =
          labels[i].saysSum()
              || (labels[i] != SummaryLabel.NONE && (timed || Double.isNaN(demand[i])));
      if (labelled || (hours.length > 1 && statistic)) {
        skipped.set(i);
      }
    }
  }

  /** Skips the last few rows if each is a statistic of those before, and one is surely so. */
  private void skipStatisticsAtEnd(int[] order) {
    for (int count = 1; count <= MOST_AT_AN_END && count + 2 <= order.length; count++) {
      int[] end = Arrays.copyOfRange(order, order.length - count, order.length);
      double[] hours = values(Arrays.stream(order, 0, order.length - count));
      if (hours.length < 2) {
        return;
      }
      var all = Arrays.stream(hours).summaryStatistics();
      if (Arrays.stream(end).anyMatch(i -> isSurelyStatistic(i, all))) {
        double[] statistics = Sums.statistics(hours).toArray();
        if (Arrays.stream(end).allMatch(i -> Sums.isAmong(demand[i], statistics))) {
          Arrays.stream(end).forEach(skipped::set);
          return;
        }
      }
    }
  }

  private boolean isSurelyStatistic(int row, DoubleSummaryStatistics hours) {
    double mw = demand[row];
    if (Sums.matches(mw, hours.getSum())) {
      return isSurelySum(row, hours, hours.getMin() < hours.getMax());
    }
    // A mean, maximum or minimum looks like any hour, so it must be a row beyond entire days.
    boolean extra = !timed && hours.getCount() % 24 == 0 && hours.getMin() < hours.getMax();
    return extra
        && (labels[row] == SummaryLabel.STATISTIC
            || (Sums.matches(mw, hours.getAverage()) && Sums.digits(mw) >= 4));
  }

  /**
   * Whether a row that equals the sum of some hours is no hour itself. Round figures add up by
   * chance, so it must follow entire days, have many digits, or stand at the end of varied hours.
   */
  private boolean isSurelySum(int row, DoubleSummaryStatistics hours, boolean endsVariedHours) {
    double size = Math.abs(demand[row]);
    double largest = Math.max(hours.getMax(), -hours.getMin());
    if (hours.getCount() < 2 || size == 0) {
      return false;
    }
    if (outOfSequence.get(row) || labels[row].saysSum()) {
      return true;
    }
    boolean manyDigits = hours.getCount() > 2 && Sums.digits(size) >= 4;
    double ratio = timed ? TIMED_RATIO : manyDigits ? 2 : UNTIMED_RATIO;
    return size >= ratio * largest && (manyDigits || endsVariedHours || hours.getCount() % 24 == 0);
  }

  /** Skips each row that adds up all hours before it, or all since an earlier such row. */
  private void skipRunningSums(int[] order) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    DoubleSummaryStatistics section = new DoubleSummaryStatistics();
    for (int row : order) {
      if (isSumOf(row, all) || isSumOf(row, section)) {
        skipped.set(row);
        section = new DoubleSummaryStatistics();
      } else if (!Double.isNaN(demand[row])) {
        all.accept(demand[row]);
        section.accept(demand[row]);
      }
    }
  }

  private boolean isSumOf(int row, DoubleSummaryStatistics hours) {
    return Sums.matches(demand[row], hours.getSum()) && isSurelySum(row, hours, false);
  }

  /** Warns of a row that was kept though it is labelled as a sum, or adds up all before it. */
  private void question(int[] kept) {
    double[] before = values(Arrays.stream(kept, 0, Math.max(0, kept.length - 1)));
    for (int row : kept) {
      boolean addsUp =
          row == kept[kept.length - 1]
              && !timed
              && before.length > 2
              && demand[row] > 2 * Arrays.stream(before).max().orElse(0)
              && Sums.matches(demand[row], Arrays.stream(before).sum());
      if (addsUp || labels[row] == SummaryLabel.SUM) {
        rows.get(row)
            .cell(demandColumn)
            .warn(
                (addsUp ? "The row adds up all above it" : "The row is labelled as a total")
                    + ", but was read as an hour.",
                "If it is a total, remove the row.");
      }
    }
  }

  private void warn(int row) {
    Cell cell = rows.get(row).cell(demandColumn);
    cell.warn(
        "The row"
            + (cell.isBlank() ? "" : " with " + Names.quote(cell.text()))
            + " is a total or another summary of the hours, so it was skipped.",
        "Remove the row. If it is an hour, give every row its time.");
  }
}
