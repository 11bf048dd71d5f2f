package org.headroom.tables;

import java.util.BitSet;
import java.util.List;

/**
 * One line of a file or row of a sheet.
 *
 * @param number from 1, as an editor or a spreadsheet shows it
 * @param stored the positions of cells that a workbook stores as numbers, so that their decimal
 *     mark is never ambiguous
 */
public record Line(int number, List<String> cells, BitSet stored) {
  private static final BitSet NONE = new BitSet();

  public Line(int number, List<String> cells) {
    this(number, cells, NONE);
  }

  /** The cell at a position, or an empty text past the end. */
  public String at(int position) {
    return position >= 0 && position < cells.size() ? cells.get(position) : "";
  }

  public long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
