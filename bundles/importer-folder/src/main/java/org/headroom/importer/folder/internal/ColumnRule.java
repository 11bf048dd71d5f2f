package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.jspecify.annotations.Nullable;

/**
 * How a scenario's mapping makes one column.
 *
 * @param key where the scenario gives the rule. For a constant, it is the value.
 * @param inputs the file's headers, each as the scenario writes it
 * @param scale if it is given, units in the headers are not converted
 * @param divisor the header of a column to divide by
 * @param blank the text that stands for a blank cell of the file
 */
record ColumnRule(
    Cell key,
    Operation operation,
    List<Cell> inputs,
    String separator,
    @Nullable Double scale,
    @Nullable Cell divisor,
    @Nullable Cell blank,
    Translation translation) {

  /** How the inputs give a cell. Each but the last is a key of the scenario. */
  enum Operation {
    COLUMN,
    FIRST,
    SUM,
    JOIN,
    VALUE,
    /** The table has no such column, even if the file has. */
    NONE;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Replaces texts.
   *
   * @param byText the replacements, under each text's {@link Names#key}
   * @param otherwise replaces any other text that is not blank; if null, such a text stays
   */
  record Translation(Map<String, Cell> byText, @Nullable Cell otherwise) {
    static final Translation NONE = new Translation(Map.of(), null);

    /** The replacement for a cell, if it has one. */
    @Nullable Cell of(Cell cell) {
      return equals(NONE)
          ? null
          : byText.getOrDefault(Names.key(cell.name()), cell.isBlank() ? null : otherwise);
    }
  }

  /** A rule with no options. */
  static ColumnRule plain(Cell key, Operation operation, List<Cell> inputs) {
    return new ColumnRule(key, operation, inputs, " ", null, null, null, Translation.NONE);
  }

  /** Every header that it names. */
  List<Cell> headers() {
    return Stream.concat(inputs.stream(), Stream.ofNullable(divisor)).toList();
  }
}
