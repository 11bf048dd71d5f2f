package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Optional;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Table;

/** Keeps the rows of a file that meet all of a mapping's conditions. */
final class RowFilter {
  private RowFilter() {}

  /** The rows that are kept, or nothing after a fault that says none is. */
  static Optional<Table> apply(Table file, TableMapping mapping) {
    if (mapping.keep().isEmpty() || file.size() == 0) {
      return Optional.of(file);
    }
    Table kept = file;
    // Texts go first, so that a row which they leave out need not hold a number.
    for (RowCondition condition : mapping.keep()) {
      if (condition instanceof RowCondition.Among among) {
        String column = Names.column(among.header());
        warnOfAbsentTexts(file, column, among);
        kept = kept.where(List.of(), row -> among.holds(row.fileCell(column)));
        if (isEmptied(kept, file, among)) {
          return Optional.empty();
        }
      }
    }
    for (RowCondition condition : mapping.keep()) {
      if (condition instanceof RowCondition.Within within) {
        String column = Names.column(within.header());
        kept = kept.where(mapping.fileColumns(), row -> within.holds(row.fileCell(column)));
        if (isEmptied(kept, file, within)) {
          return Optional.empty();
        }
      }
    }
    mapping
        .keep()
        .get(0)
        .key()
        .findings()
        .notice(
            file.file(),
            "%s.%s keeps %s of %s."
                .formatted(
                    mapping.key(),
                    MappingReader.KEEP,
                    Figures.fixed(kept.size(), 0),
                    Figures.count(file.size(), "row")));
    return Optional.of(kept);
  }

  private static boolean isEmptied(Table kept, Table file, RowCondition condition) {
    if (kept.size() == 0) {
      List<String> held = texts(file, Names.column(condition.header()));
      condition
          .key()
          .fault(
              "With this condition, no row of " + file.file() + " is kept.",
              "Widen it. The column holds "
                  + (held.isEmpty() ? "nothing" : Names.list(held))
                  + ".");
    }
    return kept.size() == 0;
  }

  private static void warnOfAbsentTexts(Table file, String column, RowCondition.Among among) {
    List<String> all = file.fileTexts(column);
    List<String> others =
        texts(file, column).stream()
            .filter(
                text ->
                    among.texts().stream()
                        .noneMatch(each -> RowCondition.Among.matches(each, text)))
            .toList();
    for (Cell wanted : among.texts()) {
      if (all.stream().noneMatch(text -> RowCondition.Among.matches(wanted, text))) {
        wanted.warn(
            "No row of " + file.file() + " has " + Names.quote(wanted.text()) + " in this column.",
            Names.suggest(wanted.text(), texts(file, column)));
      }
      for (String other : others.stream().filter(text -> areAlike(text, wanted.text())).toList()) {
        file.fileCell(all.indexOf(other), column)
            .warn(
                "%s is not %s, so its row was %s."
                    .formatted(
                        Names.quote(other),
                        Names.quote(wanted.text()),
                        among.negated() ? "not left out for it" : "left out"),
                "If it means the same, list it under " + among.key().column() + ".");
      }
    }
  }

  /** Whether two texts differ only in punctuation, spacing or the form of their letters. */
  static boolean areAlike(String a, String b) {
    return Header.words(a).replace("_", "").equals(Header.words(b).replace("_", ""));
  }

  /** The different texts that a column holds. */
  static List<String> texts(Table file, String column) {
    return file.fileTexts(column).stream().filter(text -> !text.isEmpty()).distinct().toList();
  }
}
