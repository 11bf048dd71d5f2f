package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.HashMap;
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
import org.headroom.api.model.Zone;
import org.headroom.tables.Amounts;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Range;
import org.headroom.tables.Row;
import org.headroom.tables.Table;

/** Reads one time series into blocks of hours. */
final class SeriesReader {
  private static final List<String> COLUMNS = CaseColumn.In.TIMESERIES.headers();
  static final double YEAR_HOURS = 8760;

  private static final int WEEK = 168;

  /** The rows of a year in steps of 30, 15 and 5 minutes, leap years included. */
  private static final Set<Integer> FINE_YEARS =
      Set.of(17_520, 17_568, 35_040, 35_136, 105_120, 105_408);

  /** The rows of one block. */
  private record Span(int number, List<Row> rows) {}

  private final Table table;
  private final Findings findings;
  private final List<Zone> zones;
  private final Map<String, SeriesColumns.Use> named;

  /** The system's one column of demand, or the zones' columns. */
  private final List<String> demands;

  /** The largest of those, which stands for them all in the search for totals and in messages. */
  private String mainDemand = CaseColumn.DEMAND_MW.header();

  private int perHour = 1;

  SeriesReader(Table table, SeriesColumns wanted, List<Zone> zones, Findings findings) {
    this.table = table;
    this.findings = findings;
    this.zones = zones;
    named = wanted.in(table);
    demands =
        zones.isEmpty()
            ? List.of(mainDemand)
            : zones.stream().flatMap(zone -> Stream.ofNullable(zone.demand())).distinct().toList();
  }

  /** Where to report what concerns all demand, once the blocks are read. */
  Cell demandHeading() {
    return table.heading(mainDemand);
  }

  /** The blocks, or none after a fault of the entire table. */
  List<Block> read(double demandScale) {
    // A zone's column that is missing has been reported at the zone.
    if (zones.isEmpty()
        ? !table.require(demands)
        : demands.isEmpty() || !named.keySet().containsAll(demands)) {
      return List.of();
    }
    mainDemand = demands.get(0);
    table.warnOfUnknownColumns();
    if (table.size() == 0) {
      table.heading(mainDemand).fault("There are no hours.", "Add a row for each hour.");
      return List.of();
    }
    List<String> numeric =
        Stream.concat(
                Stream.concat(demands.stream(), Stream.of(CaseColumn.WEIGHT.header())),
                named.keySet().stream())
            .toList();
    List<Row> all = table.rows(numeric);
    if (demands.size() > 1) {
      mainDemand = largestDemand(all);
    }
    List<Row> rows =
        SeriesTotals.without(
            all,
            mainDemand,
            table.columns().stream().filter(column -> !numeric.contains(column)).toList());
    List<Span> spans =
        table.has(CaseColumn.BLOCK.header()) ? byColumn(rows) : List.of(new Span(1, rows));
    if (table.has(TimeColumn.NAME)) {
      perHour = new TimeColumn(spans.stream().map(Span::rows).toList()).check();
    } else {
      checkUntimed(rows);
      checkEmptyRows(all);
    }
    named.forEach((column, use) -> checkSeries(column, use, rows));
    DemandColumn.check(demands, !zones.isEmpty(), spans.stream().map(Span::rows).toList(), perHour);
    List<Span> blocks = table.has(CaseColumn.BLOCK.header()) ? spans : intoWeeks(rows);
    double hours = blocks.stream().mapToInt(span -> span.rows().size() / perHour).sum();
    return blocks.stream()
        .filter(span -> span.rows().size() >= perHour)
        .map(span -> block(span, YEAR_HOURS / hours, demandScale))
        .toList();
  }

  private String largestDemand(List<Row> rows) {
    double[] sums =
        demands.stream()
            .mapToDouble(
                column ->
                    rows.stream()
                        .mapToDouble(row -> Math.abs(row.cell(column).peek().orElse(0)))
                        .sum())
            .toArray();
    return demands.get(
        IntStream.range(0, sums.length).reduce(0, (a, b) -> sums[b] > sums[a] ? b : a));
  }

  private static void checkSeries(String column, SeriesColumns.Use use, List<Row> rows) {
    switch (use) {
      case PROFILE -> ProfileColumn.check(column, rows);
      case INFLOW -> ProfileColumn.checkInflow(column, rows);
      case PRICE -> PriceColumn.check(column, rows);
      case DEMAND -> { // The zones' demands are checked together.
      }
    }
  }

  /** With no times to check, only the shape of the table can show a slip. */
  private void checkUntimed(List<Row> rows) {
    if (!table.has(CaseColumn.BLOCK.header()) && FINE_YEARS.contains(rows.size())) {
      table
          .heading(mainDemand)
          .warn(
              "The "
                  + Figures.count(rows.size(), "row")
                  + " were read as hours, but may be one year in shorter steps.",
              "If so, add a time column.");
    }
    for (String column : table.columns()) {
      if (!named.containsKey(column) && !COLUMNS.contains(column) && isFine(column, rows)) {
        table
            .heading(column)
            .fault(
                "This column shows steps shorter than an hour, but is not named time.",
                "Name it time, so that the rows are averaged to hours.");
      }
    }
  }

  /** An empty row is skipped, but may be an hour with no value if the days are short without it. */
  private void checkEmptyRows(List<Row> rows) {
    int[] numbers = rows.stream().mapToInt(row -> row.cell(mainDemand).row()).toArray();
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
        .cell(mainDemand)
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
            + rest.get(0).cell(mainDemand).row()
            + ", does not fill a week and was dropped.");
    Series dropped = total(demands(rest, 1));
    double keptPeak = total(demands(rows.subList(0, kept), 1)).max();
    double peak = dropped.max();
    if (peak > keptPeak) {
      int hour =
          IntStream.range(0, dropped.length())
              .filter(t -> dropped.at(t) == peak)
              .findFirst()
              .orElse(0);
      rest.get(hour * perHour)
          .cell(mainDemand)
          .warn(
              "The peak of "
                  + Amounts.power(peak)
                  + " was dropped with the remainder of the last week. The highest demand kept is "
                  + Amounts.power(keptPeak)
                  + ".",
              "To keep every hour, add a block column.");
    } else if (10 * rest.size() > rows.size()) {
      rest.get(0)
          .cell(mainDemand)
          .warn(
              "The remainder that was dropped from here on is "
                  + 100 * rest.size() / rows.size()
                  + "% of the series.",
              "To keep every hour, add a block column.");
    }
  }

  private Block block(Span span, double evenWeight, double demandScale) {
    Map<String, Series> shares = new TreeMap<>();
    Map<String, Series> prices = new TreeMap<>();
    named.forEach(
        (column, use) -> {
          switch (use) {
            case PROFILE ->
                shares.put(column, hourly(span.rows(), column, ProfileColumn::share, 1));
            case INFLOW ->
                shares.put(column, hourly(span.rows(), column, ProfileColumn::inflow, 1));
            case PRICE ->
                prices.put(column, hourly(span.rows(), column, PriceColumn::usdPerMmbtu, 1));
            case DEMAND -> { // It is read by zone, below.
            }
          }
        });
    List<Series> demand = demands(span.rows(), demandScale);
    double weight = table.has(CaseColumn.WEIGHT.header()) ? weight(span) : evenWeight;
    return new Block(
        span.number(), weight, total(demand), shares, zones.isEmpty() ? List.of() : demand, prices);
  }

  /** Each zone's demand, or just the system's in a case without zones. */
  private List<Series> demands(List<Row> rows, double scale) {
    Map<String, Series> byColumn = new HashMap<>();
    demands.forEach(column -> byColumn.put(column, hourly(rows, column, DemandColumn::mw, scale)));
    Series none = Series.of(new double[rows.size() / perHour]);
    return zones.isEmpty()
        ? List.copyOf(byColumn.values())
        : zones.stream().map(zone -> byColumn.getOrDefault(zone.demand(), none)).toList();
  }

  private static Series total(List<Series> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : Series.of(
            parts.get(0).length(), t -> parts.stream().mapToDouble(part -> part.at(t)).sum());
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

  private Series hourly(List<Row> rows, String column, ToDoubleFunction<Cell> value, double scale) {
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
