package org.headroom.importer.rtsgmlc.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.model.Series;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.headroom.tables.Row;
import org.headroom.tables.Table;

/** A file of hourly MW: a row for each hour, or a row for each day with a column for each hour. */
final class SeriesFile {
  private static final int DAY = 24;

  private final Table table;
  private final List<Row> rows;
  private final boolean daily;
  private final long firstHour;

  SeriesFile(Table table) {
    this.table = table;
    rows = table.rows(table.columns());
    daily = !table.has("period");
    firstHour = rows.isEmpty() ? 0 : hour(rows.get(0));
    if (rows.isEmpty()) {
      table.heading("year").fault("There are no rows.", "Add the series.");
    }
    for (int i = 1; i < rows.size(); i++) {
      if (hour(rows.get(i)) != firstHour + (long) i * (daily ? DAY : 1)) {
        rows.get(i)
            .cell("day")
            .fault(
                "The row does not follow the one before by one " + (daily ? "day." : "hour."),
                "Give day-ahead series, in order and with no gaps.");
        break;
      }
    }
  }

  private long hour(Row row) {
    try {
      LocalDate date =
          LocalDate.of(integer(row, "year"), integer(row, "month"), integer(row, "day"));
      return date.toEpochDay() * DAY + (daily ? 0 : integer(row, "period") - 1);
    } catch (DateTimeException e) {
      row.cell("day").fault("There is no such date.", "Correct the year, month or day.");
      return 0;
    }
  }

  private static int integer(Row row, String column) {
    return (int) row.cell(column).number(Range.ORDINAL).orElse(1);
  }

  private int hours() {
    return rows.size() * (daily ? DAY : 1);
  }

  void checkSameHoursAs(SeriesFile other) {
    if (firstHour != other.firstHour || hours() != other.hours()) {
      table
          .heading("day")
          .fault(
              "It does not cover the same hours as " + other.table.file() + ".",
              "Give every series for the same period.");
    }
  }

  Series series(String name) {
    String column = Names.column(name);
    if (!table.require(
        daily
            ? IntStream.rangeClosed(1, DAY).mapToObj(Integer::toString).toList()
            : List.of(column))) {
      return Series.of();
    }
    return Series.of(
        hours(),
        t ->
            (daily
                    ? rows.get(t / DAY).cell(Integer.toString(t % DAY + 1))
                    : rows.get(t).cell(column))
                .number(Range.NOT_NEGATIVE)
                .orElse(0));
  }
}
