package org.headroom.importer.mepo.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.NumberStyle;
import org.headroom.tables.Range;

/**
 * A GAMS table. Where a row leaves cells out, a value belongs to the heading that it stands under.
 */
final class GamsTable {
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final int TAB_STOP = 8;

  /** One row: its label, and its cells by heading in lower case. */
  record Entry(Cell label, Map<String, Cell> cells) {
    String name() {
      return label.text();
    }

    /** The cell, which is blank if the row has none there. */
    Cell cell(String column) {
      return cells.getOrDefault(
          column, new Cell(label.file(), label.row(), column, "", label.style(), label.findings()));
    }

    /** As in GAMS, what is left out is 0. */
    double number(String column, Range range) {
      return cell(column).numberOr(range, 0);
    }
  }

  private final String file;
  private final int firstRow;
  private final Findings findings;
  private final Map<String, Entry> rows = new LinkedHashMap<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private List<MatchResult> headings = List.of();

  GamsTable(String file, int firstRow, Findings findings) {
    this.file = file;
    this.firstRow = firstRow;
    this.findings = findings;
  }

  void add(String line, int number) {
    List<MatchResult> words = WORD.matcher(withoutTabs(line)).results().toList();
    if (words.isEmpty()) {
      return;
    }
    // A plus sign continues the table with more columns.
    boolean more = words.get(0).group().equals("+");
    if (headings.isEmpty() || more) {
      headings = words.subList(more ? 1 : 0, words.size());
      headings.forEach(heading -> columns.add(Names.key(heading.group())));
      return;
    }
    Cell label = cell(number, "", words.get(0).group());
    Entry entry =
        rows.computeIfAbsent(Names.key(label.text()), key -> new Entry(label, new HashMap<>()));
    for (int i = 1; i < words.size(); i++) {
      MatchResult word = words.get(i);
      List<MatchResult> above =
          words.size() == headings.size() + 1
              ? List.of(headings.get(i - 1))
              : headings.stream()
                  .filter(heading -> heading.start() < word.end() && word.start() < heading.end())
                  .toList();
      String column = above.size() == 1 ? Names.key(above.get(0).group()) : "";
      Cell cell = cell(number, column, word.group());
      if (column.isEmpty()) {
        cell.fault(
            Names.quote(word.group()) + " does not stand under one heading.",
            "Line it up with its column.");
      } else if (entry.cells().put(column, cell) != null) {
        cell.fault(Names.quote(label.text()) + " has this value twice.", "Keep one row.");
      }
    }
  }

  private static String withoutTabs(String line) {
    StringBuilder spaced = new StringBuilder();
    line.chars()
        .forEach(
            c ->
                spaced.append(
                    c == '\t'
                        ? " ".repeat(TAB_STOP - spaced.length() % TAB_STOP)
                        : String.valueOf((char) c)));
    return spaced.toString();
  }

  private Cell cell(int row, String column, String text) {
    return new Cell(file, row, column, text, NumberStyle.POINT, findings);
  }

  Collection<Entry> rows() {
    return rows.values();
  }

  Optional<Entry> row(String label) {
    return Optional.ofNullable(rows.get(Names.key(label)));
  }

  /** The row that a cell names. If there is none, that is a fault. */
  Optional<Entry> find(Cell reference) {
    Optional<Entry> entry = row(reference.text());
    if (entry.isEmpty()) {
      reference.fault(
          file + " has no row " + Names.quote(reference.text()) + ".",
          Names.suggest(reference.text(), rows.keySet()));
    }
    return entry;
  }

  Set<String> columns() {
    return columns;
  }

  void require(String... wanted) {
    for (String column : wanted) {
      if (!columns.contains(column)) {
        cell(firstRow, column, "")
            .fault("The table has no such column.", "Add it, or choose another file.");
      }
    }
  }
}
