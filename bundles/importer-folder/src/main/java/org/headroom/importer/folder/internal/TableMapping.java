package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;

/**
 * What a scenario's {@code columns} says of one table.
 *
 * @param rules by the column that each makes
 * @param keep what a row must meet to be kept
 * @param all the scenario's entire {@code columns}
 * @param valid false after a fault in the scenario, when reading the table would only add more
 */
record TableMapping(
    In table, Map<String, ColumnRule> rules, List<RowCondition> keep, Setting all, boolean valid) {
  static String role(In table) {
    return table.name().toLowerCase(Locale.ROOT);
  }

  /** Its key in the scenario. */
  String key() {
    return ScenarioKeys.COLUMNS.name() + "." + role(table);
  }

  boolean isEmpty() {
    return rules.isEmpty() && keep.isEmpty();
  }

  /** The file's columns that it names, spelled as {@link Names#column} does. */
  List<String> fileColumns() {
    return Stream.concat(
            rules.values().stream().flatMap(rule -> rule.headers().stream()).map(Cell::text),
            keep.stream().map(RowCondition::header))
        .map(Names::column)
        .toList();
  }
}
