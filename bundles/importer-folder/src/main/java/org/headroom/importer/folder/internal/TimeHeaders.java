package org.headroom.importer.folder.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.importer.folder.internal.Timestamp.Reading;
import org.headroom.tables.Table;

/**
 * Finds a series' time under its other usual names. A name is not enough: "Hour" may be the hour of
 * the day, and "Date" the same for 24 rows. The cells must also advance as a clock does.
 */
final class TimeHeaders {
  private static final Pattern DATED =
      Pattern.compile(
          "date|time|hour|period|interval|snapshot|operday|(^|_)(day|he|hb|hr|utc|gmt|mtu|ts|dt)(_|$)");
  private static final Pattern COUNTED =
      Pattern.compile(
          "(hour|hr)(_?(ending|end|beginning|of_year|of_day|index|number))?|he|hb|time_?(index|step)");
  private static final Pattern DAY = Pattern.compile(".*date.*|.*day");
  private static final Pattern HOUR_OF_DAY = Pattern.compile("([01]?\\d|2[0-4])(:00){0,2}");
  private static final int DAY_MINUTES = 24 * 60;

  /** Rows of totals may end a table, with no time. */
  private static final int MOST_UNTIMED_AT_END = 8;

  private final Table file;
  private final List<String> blocks;

  /** {@code blocks} has each row's block, or is empty. Time may jump where the block changes. */
  TimeHeaders(Table file, List<String> blocks) {
    this.file = file;
    this.blocks = blocks;
  }

  /** Whether a header is one that a time column goes by. */
  static boolean isUsual(String header) {
    return DATED.matcher(Header.words(header)).find();
  }

  /** The column among these that gives the time, or those that give it together. */
  Optional<List<String>> among(List<String> columns) {
    List<String> usual =
        columns.stream().filter(column -> isUsual(file.fileHeader(column))).toList();
    Stream<List<String>> dated =
        Stream.of(usual.stream().map(List::of), pairs(usual, usual), calendars(columns))
            .flatMap(candidates -> candidates)
            .filter(parts -> isClock(parts, Reading.MONTH_FIRST, Reading.DAY_FIRST));
    Stream<List<String>> numbered = usual.stream().filter(this::isNumberedClock).map(List::of);
    return Stream.concat(dated, numbered).findFirst();
  }

  /** A date among these columns, with the {@code time} column if that holds only a clock. */
  Optional<List<String>> dateFor(String time, List<String> columns) {
    boolean clockOnly =
        file.fileTexts(time).stream()
            .limit(1)
            .anyMatch(text -> text.matches("\\d\\d?:\\d\\d[^/-]*"));
    return pairs(columns, clockOnly ? List.of(time) : List.of())
        .filter(parts -> isClock(parts, Reading.MONTH_FIRST, Reading.DAY_FIRST))
        .findFirst();
  }

  /** The hour of the day is no time column, but it still shows where hours are missing. */
  void warnOfSkippedHours(List<String> columns) {
    for (String column : columns) {
      if (COUNTED.matcher(words(column)).matches()) {
        warnOfSkippedHours(column, file.fileTexts(column));
      }
    }
  }

  private void warnOfSkippedHours(String column, List<String> texts) {
    // By the position of the later row, the hours between two rows of one block.
    Map<Integer, Long> steps = new TreeMap<>();
    for (int i = 1; i < texts.size(); i++) {
      Matcher before = HOUR_OF_DAY.matcher(texts.get(i - 1));
      Matcher after = HOUR_OF_DAY.matcher(texts.get(i));
      if (before.matches() && after.matches() && isInSameBlock(i)) {
        long hours = Long.parseLong(after.group(1)) - Long.parseLong(before.group(1));
        steps.put(i, Math.floorMod(hours, 24L));
      }
    }
    if (majority(steps.values()).equals(Optional.of(1L))) {
      // Daylight saving repeats an hour, or skips one.
      steps.entrySet().stream()
          .filter(step -> step.getValue() > 2)
          .map(Map.Entry::getKey)
          .findFirst()
          .ifPresent(
              i ->
                  file.fileCell(i, column)
                      .warn(
                          "Hour %s follows hour %s, but the rows were read as consecutive hours."
                              .formatted(texts.get(i), texts.get(i - 1)),
                          "Add the missing rows, or a block column if a new block starts here."));
    }
  }

  private boolean isInSameBlock(int row) {
    return blocks.isEmpty() || blocks.get(row).equals(blocks.get(row - 1));
  }

  private Stream<List<String>> pairs(List<String> days, List<String> hours) {
    return days.stream()
        .filter(day -> DAY.matcher(words(day)).matches())
        .flatMap(
            day ->
                hours.stream().filter(hour -> !hour.equals(day)).map(hour -> List.of(day, hour)));
  }

  private Stream<List<String>> calendars(List<String> columns) {
    List<String> day = List.of("year", "month", "day");
    return columns.stream()
        .filter(
            hour ->
                columns.containsAll(day)
                    && (hour.equals("period") || COUNTED.matcher(words(hour)).matches()))
        .map(hour -> Stream.concat(day.stream(), Stream.of(hour)).toList());
  }

  private String words(String column) {
    return Header.wordsOutsideBrackets(file.fileHeader(column));
  }

  /** A count of hours, a spreadsheet's count of days, or Unix seconds. */
  private boolean isNumberedClock(String column) {
    String first = file.fileTexts(column).stream().findFirst().orElse("");
    if (first.matches("\\d{1,4}")) {
      return COUNTED.matcher(words(column)).matches() && isClock(List.of(column), Reading.HOURS);
    }
    return first.matches("\\d{5}([.,]\\d+)?|\\d{9,10}")
        && isClock(List.of(column), Reading.DAYS, Reading.SECONDS);
  }

  private boolean isClock(List<String> columns, Reading... readings) {
    List<List<String>> parts = columns.stream().map(file::fileTexts).toList();
    List<String> texts =
        IntStream.range(0, file.size())
            .mapToObj(row -> parts.stream().map(part -> part.get(row)).toList())
            .map(cells -> String.join(" ", TimeParts.plain(cells)).strip())
            .toList();
    return Stream.of(readings).anyMatch(reading -> advances(texts, reading));
  }

  private boolean advances(List<String> texts, Reading reading) {
    // By the number of rows before it, each step between two rows of one block.
    Map<Integer, Long> steps = new HashMap<>();
    Timestamp before = null;
    for (int i = 0; i < texts.size(); i++) {
      String text = texts.get(i);
      Timestamp stamp = Timestamp.parse(text, reading);
      boolean label = !text.isEmpty() && text.chars().noneMatch(Character::isDigit);
      if (stamp == null && !label && (i == 0 || i < texts.size() - MOST_UNTIMED_AT_END)) {
        return false;
      }
      if (stamp != null && before != null && isInSameBlock(i)) {
        steps.put(i, stamp.minute() - before.minute());
      }
      before = stamp;
    }
    Optional<Long> usual = majority(steps.values());
    if (usual.isEmpty() || usual.get() <= 0 || usual.get() >= DAY_MINUTES) {
      return false;
    }
    long step = usual.get();
    // A count that goes back is the hour of the day.
    if (reading == Reading.HOURS && (step != 60 || steps.values().stream().anyMatch(s -> s < 0))) {
      return false;
    }
    return !blocks.isEmpty() || step != 60 || !isSample(steps);
  }

  private static Optional<Long> majority(Collection<Long> steps) {
    return steps.stream()
        .collect(Collectors.groupingBy(step -> step, Collectors.counting()))
        .entrySet()
        .stream()
        .filter(step -> 2 * step.getValue() > steps.size())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /**
   * Whether hours were put together on purpose, so that their jumps are no gaps: weeks or days from
   * here and there, or the months of a typical year, each from a year of its own.
   */
  private static boolean isSample(Map<Integer, Long> steps) {
    Map<Integer, Long> jumps = new HashMap<>(steps);
    jumps.values().removeIf(minutes -> Math.abs(minutes - 60) <= 60);
    boolean weeks = jumps.keySet().stream().allMatch(row -> row % 168 == 0);
    boolean days =
        jumps.keySet().stream().allMatch(row -> row % 24 == 0)
            && jumps.size() > Math.max(1, steps.size() / 24 / 2);
    boolean years =
        jumps.values().stream().allMatch(minutes -> Math.abs(minutes) > 360 * DAY_MINUTES);
    return !jumps.isEmpty() && (weeks || days || (years && jumps.size() > 1));
  }
}
