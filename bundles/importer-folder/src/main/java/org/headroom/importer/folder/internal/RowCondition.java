package org.headroom.importer.folder.internal;

import java.util.List;
import org.headroom.tables.Cell;
import org.headroom.tables.Range;
import org.jspecify.annotations.Nullable;

/** What one of a file's columns must hold for its row to be kept. */
sealed interface RowCondition {
  /** Where the scenario gives it. */
  Cell key();

  String header();

  /** The cell is one of some texts, or, if {@code negated}, none of them. */
  record Among(Cell key, String header, List<Cell> texts, boolean negated) implements RowCondition {
    boolean holds(Cell cell) {
      return cell.requireCalculated()
          && texts.stream().anyMatch(text -> matches(text, cell.text())) != negated;
    }

    /** Some programs save the number 2 as "2.0". */
    static boolean matches(Cell wanted, String text) {
      return wanted.text().equalsIgnoreCase(text) || (wanted.text() + ".0").equals(text);
    }
  }

  /**
   * The cell is a number within bounds.
   *
   * @param keepBlank whether a blank cell passes; if null, one is a fault
   */
  record Within(Cell key, String header, double min, double max, @Nullable Boolean keepBlank)
      implements RowCondition {
    boolean holds(Cell cell) {
      if (!cell.isBlank()) {
        return cell.number(Range.SIGNED_RATIO).stream().anyMatch(n -> n >= min && n <= max);
      }
      if (keepBlank == null) {
        cell.fault(
            "The cell is blank, so it does not tell whether to keep the row.",
            "Under %s, add \"blank\": true to keep such rows, or false.".formatted(key.column()));
      }
      return Boolean.TRUE.equals(keepBlank);
    }
  }
}
