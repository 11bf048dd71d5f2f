package org.headroom.importer.folder.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/**
 * Judges a row of generators whose size equals the sum of some others. A plant may be as large as
 * its neighbours together, so the match proves a total only with a label, or if it is hardly
 * chance.
 *
 * @param members the rows that it may add up
 * @param terms how many of them add more than 0
 * @param sum the figure that matches
 * @param entireTable whether no other row adds anything
 */
record TotalEvidence(
    FleetRow row, List<FleetRow> members, long terms, double sum, boolean entireTable) {
  /** What the row is, from the least doubt about a plant to the least doubt about a total. */
  enum Verdict {
    PLANT,
    DOUBTFUL,
    TOTAL
  }

  Verdict verdict() {
    if (row.isLabelled()) {
      return fitsLabel() ? Verdict.TOTAL : Verdict.PLANT;
    }
    if (terms < 2) {
      return Verdict.PLANT;
    }
    if (!row.kinds().isEmpty()) {
      return membersShareItsKinds() && addsUpUnitsToo() ? Verdict.DOUBTFUL : Verdict.PLANT;
    }
    return row.isDescribed() ? withNumbers() : withSizeAlone();
  }

  /** A subtotal may repeat what its members share. One of a single row must say no more. */
  private boolean fitsLabel() {
    if (members.size() > 1) {
      return membersShareItsKinds();
    }
    FleetRow only = members.get(0);
    return row.label() != SummaryLabel.NONE
        && !only.label().saysSum()
        && (only.isDescribed() || row.label() == SummaryLabel.SUM)
        && membersShareItsKinds()
        && only.numbers().entrySet().containsAll(row.numbers().entrySet());
  }

  private boolean membersShareItsKinds() {
    return members.stream()
        .allMatch(member -> member.kinds().entrySet().containsAll(row.kinds().entrySet()));
  }

  private boolean addsUpUnitsToo() {
    return sum == row.ownMw()
        && row.units() >= 2
        && row.units() == members.stream().mapToDouble(FleetRow::units).sum();
  }

  private boolean hasManyDigits() {
    return Sums.digits(sum) >= 4;
  }

  /** A row with costs of its own looks like any plant, so every column has to fit. */
  private Verdict withNumbers() {
    boolean allSums = true;
    for (Map.Entry<String, Double> number : row.numbers().entrySet()) {
      DoubleSummaryStatistics column =
          FleetRow.column(members, number.getKey()).summaryStatistics();
      double figure = number.getValue();
      if (column.getCount() == 0 || !Sums.matches(figure, column.getSum())) {
        allSums = false;
        boolean mayBeMean = figure >= column.getMin() && figure <= column.getMax();
        if (!mayBeMean) {
          return Verdict.PLANT;
        }
      }
    }
    boolean mentionsSum = row.label() == SummaryLabel.MENTIONS_SUM;
    if (addsUpUnitsToo()) {
      boolean sure = mentionsSum || hasManyDigits() || (allSums && entireTable && terms >= 3);
      return sure ? Verdict.TOTAL : Verdict.DOUBTFUL;
    }
    return mentionsSum || (allSums && hasManyDigits()) ? Verdict.DOUBTFUL : Verdict.PLANT;
  }

  private Verdict withSizeAlone() {
    if (row.label() == SummaryLabel.MENTIONS_SUM) {
      return Verdict.TOTAL;
    }
    // Among rows that give only their sizes, one more such row is nothing out of the ordinary.
    if (2 * members.stream().filter(FleetRow::isDescribed).count() <= members.size()) {
      return Verdict.PLANT;
    }
    // Some run of round sizes often matches. The entire table, or all of one fuel, seldom does.
    boolean sure =
        hasManyDigits()
            || (entireTable && (terms >= 3 || Sums.digits(sum) >= 3))
            || (addsUpUnitsToo() && (entireTable || membersAreOfOneKind()));
    return sure ? Verdict.TOTAL : Verdict.DOUBTFUL;
  }

  private boolean membersAreOfOneKind() {
    return members.get(0).kinds().entrySet().stream()
        .anyMatch(
            kind -> members.stream().allMatch(each -> each.kinds().entrySet().contains(kind)));
  }
}
