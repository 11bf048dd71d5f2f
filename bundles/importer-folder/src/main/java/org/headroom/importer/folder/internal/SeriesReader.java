package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.tables.Amounts;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.headroom.tables.Row;
import org.headroom.tables.Table;

/** Reads one time series into blocks of hours. */
final class SeriesReader {
  static final String DEMAND = CaseColumn.DEMAND_MW.header();
  static final List<String> COLUMNS = CaseColumn.In.TIMESERIES.headers();
  static final double YEAR_HOURS = 8760;

  private static final int WEEK = 168;

  /** The rows of a year in steps of 30, 15 and 5 minutes, leap years included. */
  private static final Set<Integer> FINE_YEARS =
      Set.of(17_520, 17_568, 35_040, 35_136, 105_120, 105_408);

  /** The rows of one block. */
  private record Span(int number, List<Row> rows) {}

  private final Table table;
  private final Findings findings;
  private final List<String> profiles = new ArrayList<>();
  private int perHour = 1;

  /** Only the profiles that some generator names are read. */
  SeriesReader(Table table, Map<String, Cell> wanted, Findings findings) {
    this.table = table;
    this.findings = findings;
    List<String> offered =
        table.columns().stream().filter(column -> !COLUMNS.contains(column)).toList();
    wanted.forEach(
        (profile, cell) -> {
          if (offered.contains(profile)) {
            profiles.add(profile);
          } else {
            cell.fault(
                "There is no profile " + Names.quote(cell.name()) + " in " + table.file() + ".",
                Names.suggest(profile, offered));
          }
        });
  }

  /** The blocks, or none after a fault of the entire table. */
  List<Block> read(double demandScale) {
    if (!table.require(List.of(DEMAND))) {
      return List.of();
    }
    table.warnOfUnknownColumns();
    if (table.size() == 0) {
      table.heading(DEMAND).fault("There are no hours.", "Add a row for each hour.");
      return List.of();
    }
    List<String> numeric =
        Stream.concat(CaseColumn.In.TIMESERIES.numericHeaders().stream(), profiles.stream())
            .toList();
    List<Row> all = table.rows(numeric);
    List<Row> rows =
        SeriesTotals.without(
            all, table.columns().stream().filter(column -> !numeric.contains(column)).toList());
    List<Span> spans =
        table.has(CaseColumn.BLOCK.header()) ? byColumn(rows) : List.of(new Span(1, rows));
    if (table.has(TimeColumn.NAME)) {
      perHour = new TimeColumn(spans.stream().map(Span::rows).toList()).check();
    } else {
      checkUntimed(rows);
      checkEmptyRows(all);
    }
    profiles.forEach(profile -> ProfileColumn.check(profile, rows));
    DemandColumn.check(spans.stream().map(Span::rows).toList(), perHour);
    List<Span> blocks = table.has(CaseColumn.BLOCK.header()) ? spans : intoWeeks(rows);
    double hours = blocks.stream().mapToInt(span -> span.rows().size() / perHour).sum();
    return blocks.stream()
        .filter(span -> span.rows().size() >= perHour)
        .map(span -> block(span, YEAR_HOURS / hours, demandScale))
        .toList();
  }

  /** With no times to check, only the shape of the table can show a slip. */
  private void checkUntimed(List<Row> rows) {
    if (!table.has(CaseColumn.BLOCK.header()) && FINE_YEARS.contains(rows.size())) {
      table
          .heading(DEMAND)
          .warn(
              "The "
                  + Figures.count(rows.size(), "row")
                  + " were read as hours, but may be one year in shorter steps.",
              "If so, add a time column.");
    }
    for (String column : table.columns()) {
      if (!profiles.contains(column) && !COLUMNS.contains(column) && isFine(column, rows)) {
        table
            .heading(column)
            .fault(
                "This column shows steps shorter than an hour, but is not named time.",
                "Name it time, so that the rows are averaged to hours.");
      }
    }
  }

  /** An empty row is skipped, but may be an hour with no value if the days are short without it. */
  private static void checkEmptyRows(List<Row> rows) {
    int[] numbers = rows.stream().mapToInt(row -> row.cell(DEMAND).row()).toArray();
    int spanned = numbers[numbers.length - 1] - numbers[0] + 1;
    if (spanned % 24 != 0 || numbers.length % 24 == 0) {
      return;
    }
    int after =
        IntStream.range(1, numbers.length)
            .filter(i -> numbers[i] > numbers[i - 1] + 1)
            .findFirst()
            .orElseThrow();
    rows.get(after)
        .cell(DEMAND)
        .warn(
            "The row above has no data. Skipping such rows leaves the series "
                + Figures.count(spanned - numbers.length, "hour")
                + " short of full days.",
            "If an hour is missing, fill it in.");
  }

  private static boolean isFine(String column, List<Row> rows) {
    List<Long> minutes =
        rows.stream()
            .limit(2)
            .map(row -> Timestamp.parse(row.cell(column).text(), Timestamp.Reading.MONTH_FIRST))
            .filter(Objects::nonNull)
            .map(Timestamp::minute)
            .toList();
    return minutes.size() == 2
        && minutes.get(1) > minutes.get(0)
        && minutes.get(1) - minutes.get(0) < 60;
  }

  private List<Span> byColumn(List<Row> rows) {
    List<Span> spans = new ArrayList<>();
    int last = 0;
    for (Row row : rows) {
      Cell cell = row.cell(CaseColumn.BLOCK.header());
      int number = (int) cell.number(Range.ORDINAL).orElse(Math.max(1, last));
      if (number < last) {
        cell.fault(
            "Block " + number + " follows block " + last + ".",
            "Keep each block's rows together, in rising order.");
      }
      if (number != last) {
        spans.add(new Span(number, new ArrayList<>()));
      }
      spans.get(spans.size() - 1).rows().add(row);
      last = number;
    }
    return spans;
  }

  private List<Span> intoWeeks(List<Row> rows) {
    int length = Math.min(WEEK * perHour, rows.size());
    int weeks = rows.size() / length;
    if (weeks * length < rows.size()) {
      reportRemainder(rows, weeks * length);
    }
    return IntStream.range(0, weeks)
        .mapToObj(week -> new Span(week + 1, rows.subList(week * length, (week + 1) * length)))
        .toList();
  }

  private void reportRemainder(List<Row> rows, int kept) {
    List<Row> rest = rows.subList(kept, rows.size());
    findings.notice(
        table.file(),
        "A remainder of "
            + Figures.count(rest.size() / perHour, "hour")
            + ", from row "
            + rest.get(0).cell(DEMAND).row()
            + ", does not fill a week and was dropped.");
    Series dropped = hourly(rest, DEMAND, 1);
    double keptPeak = hourly(rows.subList(0, kept), DEMAND, 1).max();
    double peak = dropped.max();
    if (peak > keptPeak) {
      int hour =
          IntStream.range(0, dropped.length())
              .filter(t -> dropped.at(t) == peak)
              .findFirst()
              .orElse(0);
      rest.get(hour * perHour)
          .cell(DEMAND)
          .warn(
              "The peak of "
                  + Amounts.power(peak)
                  + " was dropped with the remainder of the last week. The highest demand kept is "
                  + Amounts.power(keptPeak)
                  + ".",
              "To keep every hour, add a block column.");
    } else if (10 * rest.size() > rows.size()) {
      rest.get(0)
          .cell(DEMAND)
          .warn(
              "The remainder that was dropped from here on is "
                  + 100 * rest.size() / rows.size()
                  + "% of the series.",
              "To keep every hour, add a block column.");
    }
  }

  private Block block(Span span, double evenWeight, double demandScale) {
    Map<String, Series> shares = new TreeMap<>();
    profiles.forEach(profile -> shares.put(profile, hourly(span.rows(), profile, 1)));
    double weight = table.has(CaseColumn.WEIGHT.header()) ? weight(span) : evenWeight;
    return new Block(span.number(), weight, hourly(span.rows(), DEMAND, demandScale), shares);
  }

  private static double weight(Span span) {
    double weight =
        span.rows().get(0).cell(CaseColumn.WEIGHT.header()).number(Range.NOT_NEGATIVE).orElse(1);
    for (Row row : span.rows()) {
      Cell cell = row.cell(CaseColumn.WEIGHT.header());
      if (cell.numberOr(Range.NOT_NEGATIVE, weight) != weight) {
        cell.fault(
            "Block "
                + span.number()
                + " starts with a weight of "
                + Figures.brief(weight)
                + ", but has "
                + cell.text()
                + " here.",
            "Give a block one weight.");
        break;
      }
    }
    return weight;
  }

  private Series hourly(List<Row> rows, String column, double scale) {
    ToDoubleFunction<Cell> value = column.equals(DEMAND) ? DemandColumn::mw : ProfileColumn::share;
    return Series.of(
        rows.size() / perHour,
        hour -> {
          double sum = 0;
          for (Row row : rows.subList(hour * perHour, (hour + 1) * perHour)) {
            sum += value.applyAsDouble(row.cell(column));
          }
          return scale * (perHour == 1 ? sum : Figures.significant(sum / perHour, 14));
        });
  }
}
