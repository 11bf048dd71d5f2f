package org.headroom.importer.folder.internal;

import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Row;
import org.jspecify.annotations.Nullable;

/** Checks that rows follow each other at one step, and finds how many make an hour. */
final class TimeColumn {
  static final String NAME = CaseColumn.TIME.header();

  private static final int SAMPLE = 5_000;

  private final List<List<Cell>> runs;
  private final Timestamp.Reading reading;
  private final long step;

  /** The zones whose clocks made every shift seen so far; null until there has been one. */
  private @Nullable List<ZoneId> zones;

  /** Time may jump between runs of rows, as it does between blocks. */
  TimeColumn(List<List<Row>> rows) {
    runs = rows.stream().map(run -> run.stream().map(row -> row.cell(NAME)).toList()).toList();
    Timestamp.Reading best = Timestamp.Reading.MONTH_FIRST;
    long bestStep = 60;
    long most = -1;
    for (Timestamp.Reading candidate : Timestamp.Reading.values()) {
      // A count of hours starts low. Dates a day apart would otherwise pass for one.
      if (candidate == Timestamp.Reading.HOURS
          && !runs.get(0).get(0).text().matches("\\d{1,4}([.,]\\d+)?")) {
        continue;
      }
      Map<Long, Long> steps = steps(candidate);
      long usual =
          steps.keySet().stream()
              .filter(s -> s > 0)
              .max(Comparator.comparing(steps::get))
              .orElse(60L);
      long parsed = steps.values().stream().mapToLong(Long::longValue).sum();
      long score = parsed + (60 % usual == 0 ? 2 * steps.getOrDefault(usual, 0L) : 0);
      if (score > most) {
        most = score;
        best = candidate;
        bestStep = usual;
      }
    }
    reading = best;
    step = bestStep;
  }

  /** How often each step occurs near the start, read one way. */
  private Map<Long, Long> steps(Timestamp.Reading candidate) {
    Map<Long, Long> steps = new TreeMap<>();
    int left = SAMPLE;
    for (List<Cell> run : runs) {
      Timestamp before = null;
      for (int i = 0; i < run.size() && left-- > 0; i++) {
        Timestamp stamp = Timestamp.parse(run.get(i).text(), candidate);
        if (stamp != null && before != null) {
          steps.merge(stamp.minute() - before.minute(), 1L, Long::sum);
        }
        before = stamp;
      }
    }
    return steps;
  }

  /** Records every fault of the column, and returns the rows to an hour. */
  int check() {
    Cell first = runs.get(0).get(0);
    if (60 % step != 0) {
      first.fault(
          "The rows are " + span(step) + " apart.",
          "Give a row for every hour, or for every 5, 15 or 30 minutes.");
      return 1;
    }
    runs.forEach(this::checkRun);
    if (step < 60) {
      first.findings().notice(first.file(), "Steps of " + span(step) + " were averaged to hours.");
    }
    return (int) (60 / step);
  }

  private void checkRun(List<Cell> run) {
    Timestamp before = null;
    for (int i = 0; i < run.size(); i++) {
      Cell cell = run.get(i);
      Timestamp stamp = parse(cell.text());
      if (stamp == null) {
        if (cell.requireCalculated()) {
          cell.fault(
              Names.quote(cell.text()) + " is not a date and time like the others.",
              "Write it as 2035-01-31 17:00.");
        }
      } else if (i == 0 && step < 60 && stamp.pastTheHour() > step) {
        cell.fault("The rows start part of the way through an hour.", "Start with a full hour.");
      } else if (before != null && stamp.minute() - before.minute() != step) {
        explain(before, stamp, run.get(i - 1), cell);
      }
      before = stamp;
    }
    if (run.size() % (60 / step) != 0) {
      run.get(run.size() - 1)
          .fault("The rows do not make full hours.", "Complete the last hour, or remove it.");
    }
  }

  /** A sheet may show only some of its dates as dates, and the rest as counts of days. */
  private @Nullable Timestamp parse(String text) {
    Timestamp stamp = Timestamp.parse(text, reading);
    if (stamp != null || reading == Timestamp.Reading.HOURS) {
      return stamp;
    }
    if (text.matches("\\d{5}(\\.\\d+)?")) {
      return Timestamp.parse(text, Timestamp.Reading.DAYS);
    }
    return text.matches("\\d{4}-.*") ? Timestamp.parse(text, Timestamp.Reading.MONTH_FIRST) : null;
  }

  private void explain(Timestamp before, Timestamp stamp, Cell previous, Cell cell) {
    long jump = stamp.minute() - before.minute() - step;
    String pair = Names.quote(cell.text()) + " follows " + Names.quote(previous.text());
    if (Math.abs(jump) == 60 && before.local() && clocksShifted(before.clock(), jump)) {
      cell.findings()
          .notice(
              cell.file(),
              "In row "
                  + cell.row()
                  + ", "
                  + pair
                  + ": daylight saving "
                  + (jump > 0 ? "skips" : "repeats")
                  + " an hour. The rows were read as consecutive hours.");
    } else if (jump == 1440 && before.local() && isLeapDay(before.clock().plusHours(12))) {
      cell.findings().notice(cell.file(), "29 February is left out before row " + cell.row() + ".");
    } else if (jump > 0) {
      cell.fault("There is a gap of " + span(jump) + ": " + pair + ".", "Add the missing rows.");
    } else if (jump == -step) {
      cell.fault("The time is a duplicate: " + pair + ".", "Keep one of the two rows.");
    } else if (jump < -step) {
      cell.fault("The row is out of order: " + pair + ".", "Sort the rows by time.");
    } else {
      cell.fault(
          "The step is not the " + span(step) + " of the other rows: " + pair + ".",
          "Use one step throughout.");
    }
  }

  private static boolean isLeapDay(LocalDateTime time) {
    return time.getMonth() == Month.FEBRUARY && time.getDayOfMonth() == 29;
  }

  /** Whether some real zone made this shift, and all earlier ones of the file too. */
  private boolean clocksShifted(LocalDateTime before, long jump) {
    List<ZoneId> candidates =
        zones == null ? ZoneId.getAvailableZoneIds().stream().map(ZoneId::of).toList() : zones;
    List<ZoneId> left = candidates.stream().filter(zone -> shifts(zone, before, jump)).toList();
    if (!left.isEmpty()) {
      zones = left;
    }
    return !left.isEmpty();
  }

  private boolean shifts(ZoneId zone, LocalDateTime before, long jump) {
    ZoneOffsetTransition next =
        zone.getRules().nextTransition(before.minusDays(1).atZone(zone).toInstant());
    // A row may be labelled with the start of its step or with the end.
    return next != null
        && next.getDuration().toMinutes() == jump
        && !next.getDateTimeBefore().isBefore(before)
        && !next.getDateTimeBefore().isAfter(before.plusMinutes(step));
  }

  private static String span(long minutes) {
    return minutes % 60 == 0
        ? Figures.count(minutes / 60, "hour")
        : Figures.count(minutes, "minute");
  }
}
