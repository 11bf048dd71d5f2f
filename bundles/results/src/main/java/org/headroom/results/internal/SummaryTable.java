package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Series;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.TextTable;

/** A table of the summary whose figures add up, so that a long one can be grouped and cut short. */
final class SummaryTable {
  static final int MOST_ROWS = 25;

  /** A column, and how its figures are printed. */
  record Heading(String text, DoubleFunction<String> figure) {
    static Heading of(String before, PrintedUnit unit) {
      return new Heading((before + " " + unit.symbol()).strip(), unit::figure);
    }
  }

  private record Row(String name, String group, Series figures) {}

  private final String title;
  private final List<Heading> headings;
  private final List<Row> rows = new ArrayList<>();

  SummaryTable(String title, List<Heading> headings) {
    this.title = title;
    this.headings = headings;
  }

  /** A count of units, which has decimals only if it is fractional. */
  static String count(double units) {
    if (units == Math.rint(units)) {
      return Figures.fixed(units, 0);
    }
    return Math.abs(units) < 0.1
        ? Figures.exact(Figures.significant(units, 2))
        : Figures.fixed(units, 2);
  }

  /** The unit of energy capacity that goes with a unit of power. */
  static PrintedUnit storedEnergy(PrintedUnit power) {
    return new PrintedUnit(power.symbol() + "h", power.size(), power.decimals(), power.typical());
  }

  /** Keeps the items with the largest size, in their order, and says how many it leaves out. */
  static <T> void addLargest(
      TextTable table, int figures, List<T> items, ToDoubleFunction<T> size, Consumer<T> add) {
    List<T> shown = largest(items, size);
    shown.forEach(add);
    if (shown.size() < items.size()) {
      table.add(
          "and " + (items.size() - shown.size()) + " more",
          Collections.nCopies(figures, "").toArray(String[]::new));
    }
  }

  private static <T> List<T> largest(List<T> items, ToDoubleFunction<T> size) {
    return IntStream.range(0, items.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -size.applyAsDouble(items.get(i))))
        .limit(items.size() > MOST_ROWS ? MOST_ROWS - 1 : MOST_ROWS)
        .sorted()
        .map(items::get)
        .toList();
  }

  /** Adds a row, unless all its figures are 0. */
  void add(String name, String group, double... figures) {
    if (Arrays.stream(figures).anyMatch(figure -> figure != 0)) {
      rows.add(new Row(name, group, Series.of(figures)));
    }
  }

  /**
   * With too many rows it has one for each group. With too many of those, the smallest are added up
   * in one.
   *
   * @param size of a row, from its figures
   */
  TextTable table(ToDoubleFunction<Series> size) {
    List<Row> groups = grouped();
    boolean byGroup = rows.size() > MOST_ROWS && groups.size() < rows.size();
    List<Row> all = byGroup ? groups : rows;
    List<Row> shown = new ArrayList<>(largest(all, row -> size.applyAsDouble(row.figures())));
    List<Row> rest = all.stream().filter(row -> !shown.contains(row)).toList();
    if (!rest.isEmpty()) {
      shown.add(sum(rest.size() + " others", rest));
    }
    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of(byGroup ? title + ", by technology" : title),
                    headings.stream().map(Heading::text))
                .toArray(String[]::new));
    for (Row row : shown) {
      table.add(
          row.name(),
          IntStream.range(0, headings.size())
              .mapToObj(c -> headings.get(c).figure().apply(row.figures().at(c)))
              .toArray(String[]::new));
    }
    return table;
  }

  private List<Row> grouped() {
    return rows.stream()
        .collect(Collectors.groupingBy(Row::group, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> sum(group.getKey(), group.getValue()))
        .toList();
  }

  private Row sum(String name, List<Row> parts) {
    return new Row(
        name,
        name,
        Series.of(
            headings.size(), c -> parts.stream().mapToDouble(row -> row.figures().at(c)).sum()));
  }
}
