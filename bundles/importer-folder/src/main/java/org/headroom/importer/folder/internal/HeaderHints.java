package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Figures;
import org.headroom.tables.Layout.Hint;
import org.headroom.tables.Table;

/**
 * Tells which ignored columns may be ones that their table lacks, and what applies without them.
 */
final class HeaderHints {
  private record Match(String fileColumn, String meant, int rank) {}

  /** The columns of the technologies, which are read before the generators. */
  private List<String> technologyColumns = List.of();

  private final MappingProposal proposal;

  HeaderHints(MappingProposal proposal) {
    this.proposal = proposal;
  }

  /** The closest ignored column for each that the table lacks. They join the proposed mapping. */
  List<Hint> of(Table table, TableMapping mapping, List<TargetColumn> targets) {
    List<String> known = targets.stream().map(TargetColumn::name).toList();
    In role = mapping.table();
    if (role == In.TECHNOLOGIES) {
      technologyColumns = table.columns();
    }
    Map<String, Header> ignored =
        Header.of(
            table, table.ignored().stream().filter(column -> !known.contains(column)).toList());
    List<Match> matches = new ArrayList<>();
    for (TargetColumn target : targets) {
      String column = target.name();
      if (!table.has(column) && !mapping.rules().containsKey(column)) {

        ignored.forEach(
            (other, header) ->
                rank(table, role, target, other, header)
                    .ifPresent(rank -> matches.add(new Match(other, column, rank))));
      }
    }
    matches.sort(Comparator.comparingInt(Match::rank));
    List<Hint> hints = new ArrayList<>();
    for (Match match : matches) {
      if (hints.stream()
          .noneMatch(
              hint ->
                  hint.meant().equals(match.meant())
                      || hint.fileColumn().equals(match.fileColumn()))) {
        hints.add(new Hint(match.fileColumn(), match.meant(), inPlaceOf(role, match.meant())));
      }
    }
    proposal.add(table, mapping, hints, known);
    return hints;
  }

  private static OptionalInt rank(
      Table table, In role, TargetColumn target, String column, Header header) {
    if (role == In.TIMESERIES && target.name().equals(CaseColumn.TIME.header())) {
      return TimeHeaders.isUsual(table.fileHeader(column))
          ? OptionalInt.of(Integer.MAX_VALUE)
          : OptionalInt.empty();
    }
    boolean namesRows = role != In.GENERATORS && target.name().equals(role.headers().get(0));
    OptionalInt rank =
        namesRows && column.equals(CaseColumn.NAME.header())
            ? OptionalInt.of(1)
            : UsualNames.rank(target, header);
    if (rank.isEmpty() || !target.isNumeric()) {
      return rank;
    }
    String unit = header.unit();
    boolean fits = unit.isEmpty() || target.factorFrom(unit).isPresent();
    return fits && ColumnSample.isNumeric(table, column) ? rank : OptionalInt.empty();
  }

  private String inPlaceOf(In role, String column) {
    if (role == In.GENERATORS
        && technologyColumns.contains(column)
        && !column.equals(CaseColumn.TECHNOLOGY.header())) {
      return "In its place, each technology's " + column + " was used.";
    }
    String used =
        Stream.of(Trait.values())
            .filter(trait -> trait.column().equals(column) && role != In.TIMESERIES)
            .findFirst()
            .map(
                trait ->
                    trait == Trait.UNIT_MW ? "" : "the default of " + Figures.brief(trait.absent()))
            .orElseGet(() -> absent(role, column));
    if (role == In.TECHNOLOGIES && !column.equals(CaseColumn.TECHNOLOGY.header())) {
      used = "each generator's own " + column + (used.isEmpty() ? "" : ", or else " + used + ",");
    }
    return used.isEmpty() ? "" : "In its place, " + used + " was used.";
  }

  private static String absent(In role, String column) {
    return Stream.of(CaseColumn.values())
        .filter(each -> each.header().equals(column) && !column.equals(role.headers().get(0)))
        .findFirst()
        .map(
            each ->
                switch (each) {
                  case UNITS,
                      MAX_NEW_UNITS,
                      PRICE_USD_PER_MMBTU,
                      CO2_T_PER_MMBTU,
                      CAPACITY_MW,
                      LOSS_SHARE,
                      MAX_NEW_MW ->
                      "0";
                  case REVERSE_CAPACITY_MW -> "capacity_mw";
                  case RENEWABLE, CAN_RETIRE, DIVISIBLE, MUST_RUN, SEASONAL, ONE_WAY, GROSS ->
                      "false";
                  case TIME -> "the order of the rows, unchecked and an hour each,";
                  case BLOCK -> "a block for every 168 hours";
                  case WEIGHT -> "one weight for all blocks";
                  default -> "no " + column;
                })
        .orElse("");
  }
}
