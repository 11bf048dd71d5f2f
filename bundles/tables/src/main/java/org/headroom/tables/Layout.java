package org.headroom.tables;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How a file's columns become those of a table.
 *
 * @param known the columns that the table may have
 * @param sources the columns that are not the file's columns of the same name
 * @param withheld the file's columns that the table does not show under their own names
 * @param hints what some of the ignored columns may have been meant as
 * @param mappingKey the scenario's key that can map the columns; empty if there is none
 */
public record Layout(
    Set<String> known,
    Map<String, ColumnSource> sources,
    Set<String> withheld,
    List<Hint> hints,
    String mappingKey) {

  /**
   * An ignored column that is close to one that the table lacks.
   *
   * @param fileColumn spelled as {@link Names#column} does
   * @param inItsPlace a sentence that says what applies while {@code meant} is absent, or nothing
   */
  public record Hint(String fileColumn, String meant, String inItsPlace) {}

  /** The file's columns as they are. */
  static Layout plain(Set<String> known) {
    return new Layout(known, Map.of(), Set.of(), List.of(), "");
  }
}
