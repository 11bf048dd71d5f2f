package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.headroom.api.input.BadInputException;
import org.headroom.tables.Line;
import org.headroom.tables.TableFinder;

/**
 * Gives each cell of a merged range the value that the range shows. Merges that only lay out the
 * sheet stay as they are: a title or label across columns, and a header or name two rows tall.
 */
final class MergedCells {
  private final TreeMap<Integer, Line> lines = new TreeMap<>();

  /** By column, the first row that holds anything. */
  private final Map<Integer, Integer> firstRows = new HashMap<>();

  /** The rows that hold nothing, and only add height to a text above them. */
  private final Set<Integer> spacers = new HashSet<>();

  private final TableFinder finder;

  private MergedCells(List<Line> sheet, TableFinder finder) {
    this.finder = finder;
    for (Line line : sheet) {
      lines.put(line.number(), line);
      filledColumns(line).forEach(column -> firstRows.putIfAbsent(column, line.number()));
    }
  }

  /** The lines with their merged cells filled, which count against the finder's limit. */
  static List<Line> fill(List<Line> sheet, List<CellRangeAddress> ranges, TableFinder finder)
      throws BadInputException {
    if (ranges.isEmpty()) {
      return sheet;
    }
    MergedCells cells = new MergedCells(sheet, finder);
    for (CellRangeAddress range : ranges) {
      cells.findSpacers(range);
    }
    for (CellRangeAddress range : ranges) {
      cells.fill(range);
    }
    return List.copyOf(cells.lines.values());
  }

  private static IntStream filledColumns(Line line) {
    return IntStream.range(0, line.cells().size()).filter(column -> !line.at(column).isEmpty());
  }

  /** A range counts its rows from 0, and a line from 1. */
  private Line line(int index) {
    return lines.getOrDefault(index + 1, new Line(index + 1, List.of()));
  }

  private void findSpacers(CellRangeAddress range) throws BadInputException {
    Line top = line(range.getFirstRow());
    if (top.at(range.getFirstColumn()).isEmpty() || top.stored().get(range.getFirstColumn())) {
      return;
    }
    for (int row = range.getFirstRow() + 1; row <= range.getLastRow(); row++) {
      if (finder.counted(line(row)).filled() == 0) {
        spacers.add(row);
      }
    }
  }

  private void fill(CellRangeAddress range) throws BadInputException {
    Line top = line(range.getFirstRow());
    int first = range.getFirstColumn();
    if (top.at(first).isEmpty()) {
      return;
    }
    boolean label = !top.stored().get(first) && filledColumns(top).findFirst().orElse(0) == first;
    int[] columns =
        IntStream.rangeClosed(first, label ? first : range.getLastColumn())
            .filter(column -> column == first || hasHeaderAbove(column, top))
            .toArray();
    for (int row = range.getFirstRow(); row <= range.getLastRow(); row++) {
      if (!spacers.contains(row)) {
        lines.put(row + 1, finder.counted(withCopies(line(row), columns, top, first)));
      }
    }
  }

  private boolean hasHeaderAbove(int column, Line line) {
    return firstRows.getOrDefault(column, line.number()) < line.number();
  }

  private static Line withCopies(Line line, int[] columns, Line source, int sourceColumn) {
    List<String> cells = new ArrayList<>(line.cells());
    BitSet stored = (BitSet) line.stored().clone();
    int missing = columns[columns.length - 1] + 1 - cells.size();
    cells.addAll(Collections.nCopies(Math.max(0, missing), ""));
    for (int column : columns) {
      cells.set(column, source.at(sourceColumn));
      stored.set(column, source.stored().get(sourceColumn));
    }
    return new Line(line.number(), cells, stored);
  }
}
