package org.headroom.importer.folder.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final int WEEK_MINUTES = 168 * 60;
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

  /** The column among these that gives the time, or a date and an hour that give it together. */
  Optional<List<String>> among(List<String> columns) {
    List<String> usual =
        columns.stream().filter(column -> isUsual(file.fileHeader(column))).toList();
    Stream<List<String>> dated =
        Stream.concat(usual.stream().map(List::of), pairs(usual, usual))
            .filter(parts -> isClock(parts, Reading.MONTH_FIRST, Reading.DAY_FIRST));
    Stream<List<String>> numbered =
        usual.stream()
            .map(List::of)
            .filter(
                parts ->
                    COUNTED.matcher(words(parts.get(0))).matches() && isCount(parts.get(0))
                        ? isClock(parts, Reading.HOURS)
                        : isSerial(parts.get(0)) && isClock(parts, Reading.DAYS, Reading.SECONDS));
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

  private Stream<List<String>> pairs(List<String> days, List<String> hours) {
    return days.stream()
        .filter(day -> DAY.matcher(words(day)).matches())
        .flatMap(
            day ->
                hours.stream().filter(hour -> !hour.equals(day)).map(hour -> List.of(day, hour)));
  }

  private String words(String column) {
    return Header.wordsOutsideBrackets(file.fileHeader(column));
  }

  private boolean isCount(String column) {
    return file.fileTexts(column).stream().limit(1).anyMatch(text -> text.matches("\\d{1,4}"));
  }

  /** A spreadsheet's count of days, or Unix seconds. */
  private boolean isSerial(String column) {
    return file.fileTexts(column).stream()
        .limit(1)
        .anyMatch(text -> text.matches("\\d{5}([.,]\\d+)?|\\d{9,10}"));
  }

  private boolean isClock(List<String> columns, Reading... readings) {
    List<List<String>> parts = columns.stream().map(file::fileTexts).toList();
    List<String> texts =
        IntStream.range(0, file.size())
            .mapToObj(
                row -> parts.stream().map(part -> part.get(row)).collect(Collectors.joining(" ")))
            .map(String::strip)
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
      if (stamp != null
          && before != null
          && (blocks.isEmpty() || blocks.get(i).equals(blocks.get(i - 1)))) {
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
    return !blocks.isEmpty() || !isSampleOfWeeks(steps, step);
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

  /** Weeks from here and there need no block column, so their jumps are no gaps. */
  private static boolean isSampleOfWeeks(Map<Integer, Long> steps, long step) {
    List<Integer> jumps =
        steps.keySet().stream()
            .filter(row -> Math.abs(steps.getOrDefault(row, step) - step) > 60)
            .toList();
    return step == 60
        && !jumps.isEmpty()
        && jumps.stream().allMatch(row -> row * step % WEEK_MINUTES == 0);
  }
}
