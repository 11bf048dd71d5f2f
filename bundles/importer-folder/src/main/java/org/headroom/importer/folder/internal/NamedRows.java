package org.headroom.importer.folder.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.headroom.api.input.Text;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.headroom.tables.Row;
import org.headroom.tables.Table;

/** The rows of a table under their names, with a scenario's overrides on top. */
final class NamedRows {
  /** One named row. */
  record Entry(String name, Row row, Map<String, Cell> overrides) {
    Cell cell(CaseColumn column) {
      return cell(column.header());
    }

    Cell cell(String column) {
      Cell override = overrides.get(column);
      return override == null ? row.cell(column) : override;
    }
  }

  private static final int MOST_COMPARED = 1_000_000;

  private final String noun;
  private final String file;
  private final boolean broken;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private long compared;

  private NamedRows(String noun, String file, boolean broken) {
    this.noun = noun;
    this.file = file;
    this.broken = broken;
  }

  /** A table that the case does without. */
  static NamedRows leftOut(String noun, String file) {
    return new NamedRows(noun, file + ", which is missing", false);
  }

  /**
   * Indexes a table. If it could not be read, names are not looked for in it.
   *
   * @param columns those that it may have, the name's first
   * @param select picks the rows to index
   */
  static NamedRows of(
      String noun,
      Optional<Table> read,
      List<String> columns,
      List<String> numeric,
      UnaryOperator<List<Row>> select) {
    String key = columns.get(0);
    if (read.isEmpty() || !read.get().require(List.of(key))) {
      return new NamedRows(noun, "", true);
    }
    Table table = read.get();
    table.warnOfUnknownColumns();
    NamedRows catalog = new NamedRows(noun, table.file(), false);
    for (Row row : select.apply(table.rows(numeric))) {
      Cell cell = row.cell(key);
      if (!isName(cell)) {
        continue;
      }
      Entry entry = new Entry(cell.name(), row, new HashMap<>());
      Entry earlier = catalog.entries.putIfAbsent(Names.key(cell.name()), entry);
      if (earlier != null) {
        cell.fault(
            Names.quote(cell.name())
                + " is a duplicate of the name in row "
                + earlier.row().cell(key).row()
                + ".",
            "Give each " + noun + " a name of its own.");
      }
    }
    return catalog;
  }

  /** Whether a cell can serve as a name. If not, that is a fault. */
  static boolean isName(Cell cell) {
    String name = cell.name();
    if (!cell.requireCalculated()) {
      return false;
    }
    if (name.isEmpty()) {
      cell.fault("The row has no name.", "Give it one, or remove the row.");
    } else if (name.length() > 200 || !Text.printable(name).equals(name)) {
      cell.fault(
          Names.quote(name) + " holds a control character, or is past the limit of 200 characters.",
          "Give a plainer name.");
    } else {
      return true;
    }
    return false;
  }

  /** Whether the table could not be read. */
  boolean isBroken() {
    return broken;
  }

  Collection<Entry> entries() {
    return entries.values();
  }

  /** The row of that name. It is no fault if there is none. */
  Optional<Entry> named(String name) {
    return Optional.ofNullable(entries.get(Names.key(name)));
  }

  /** The row that a cell names. */
  Optional<Entry> find(Cell reference) {
    return find(reference.name(), reference);
  }

  /** The row of a name, whose absence is a fault of that cell. */
  Optional<Entry> find(String name, Cell where) {
    Entry entry = entries.get(Names.key(name));
    if (entry == null && !broken && where.requireCalculated()) {
      // The search for the nearest name is slow in a long table, so it has a budget.
      compared += entries.size();
      String remedy =
          compared > MOST_COMPARED
              ? "Correct the name."
              : Names.suggest(name, entries.values().stream().map(Entry::name).toList());
      where.fault("There is no " + noun + " " + Names.quote(name) + " in " + file + ".", remedy);
    }
    return Optional.ofNullable(entry);
  }

  /** Takes a scenario's overrides, by name and then by column. A null makes the cell blank. */
  void override(Section byName, List<String> columns) {
    for (String name : byName.keys()) {
      Optional<Entry> entry = find(name, byName.cell(name));
      Section cells = byName.optionalSection(name);
      for (String column : columns.subList(1, columns.size())) {
        Cell cell = cells.cell(column);
        if (cells.keys().contains(column)) {
          entry.ifPresent(found -> found.overrides().put(column, cell));
        }
      }
      cells.rejectOtherKeys();
    }
  }
}
