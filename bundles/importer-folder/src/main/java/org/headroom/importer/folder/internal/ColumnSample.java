package org.headroom.importer.folder.internal;

import java.util.List;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.NumberStyle;
import org.headroom.tables.Table;

/** Looks at what one of a file's columns holds, and records no fault. */
final class ColumnSample {
  private static final int MOST_ROWS = 200;

  private ColumnSample() {}

  private static Cell cell(String text, NumberStyle style) {
    return new Cell("", 0, "", text, style, new Findings());
  }

  /** A text's figure with either decimal mark, or NaN. It is good for a guess, not for a plan. */
  static double roughly(String text) {
    return cell(text, NumberStyle.POINT)
        .peek()
        .orElseGet(() -> cell(text, NumberStyle.COMMA).peek().orElse(Double.NaN));
  }

  /** The figures of the first rows, with NaN where there is none. */
  static double[] figures(Table table, String column) {
    return table.fileTexts(column).stream()
        .limit(MOST_ROWS)
        .mapToDouble(ColumnSample::roughly)
        .toArray();
  }

  /** Whether at least half of the first cells that are filled hold numbers. */
  static boolean isNumeric(Table table, String column) {
    List<String> filled =
        table.fileTexts(column).stream()
            .filter(text -> !cell(text, NumberStyle.POINT).isBlank())
            .limit(MOST_ROWS)
            .toList();
    long numbers = filled.stream().filter(text -> !Double.isNaN(roughly(text))).count();
    return numbers > 0 && 2 * numbers >= filled.size();
  }
}
