package org.headroom.importer.mepo.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.headroom.tables.Names;
import org.headroom.tables.NumberStyle;
import org.jspecify.annotations.Nullable;

/** The part of GAMS that the data files use: tables, scalar assignments and {@code $setglobal}. */
final class GamsFile {
  private static final Pattern TABLE = Pattern.compile("(?i)\\s*table\\s+(\\w+).*");
  private static final Pattern SCALAR =
      Pattern.compile("(?i)(?:\\$if .* |\\s*)(\\w+)\\s*(?:\\(\\s*s\\s*\\))?\\s*=([^;]*);.*");
  private static final Pattern GLOBAL = Pattern.compile("(?i)\\$setglobal\\s+(\\w+)\\s+(\\S+)");

  private final String name;
  private final Findings findings;
  private final Map<String, GamsTable> tables = new HashMap<>();
  private final Map<String, Cell> scalars = new TreeMap<>();
  private final Map<String, Cell> globals = new HashMap<>();

  GamsFile(Path folder, String name, Findings findings) throws BadInputException {
    this.name = name;
    this.findings = findings;
    byte[] bytes =
        InputFiles.read(InputFiles.inAnyCase(folder, name), name, Limits.DEFAULT.fileBytes());
    boolean inComment = false;
    GamsTable table = null;
    int number = 0;
    for (String line : InputFiles.decode(bytes, name, findings).lines().toList()) {
      number++;
      String lower = line.toLowerCase(Locale.ROOT);
      if (lower.startsWith("$ontext") || lower.startsWith("$offtext")) {
        inComment = lower.startsWith("$ontext");
      }
      if (inComment || lower.startsWith("$offtext") || line.startsWith("*") || line.isBlank()) {
        continue;
      }
      if (table == null) {
        table = statement(line, number);
      } else {
        int end = line.indexOf(';');
        table.add(end < 0 ? line : line.substring(0, end), number);
        table = end < 0 ? table : null;
      }
    }
    if (table != null) {
      cell(number, "", "")
          .fault(
              "The last table has no closing semicolon, so it may be cut short.", "End it with ;");
    }
  }

  /** Takes a line outside any table, and returns the table that it opens, if it does. */
  private @Nullable GamsTable statement(String line, int number) {
    Matcher table = TABLE.matcher(line);
    Matcher scalar = SCALAR.matcher(line.length() < 500 ? line : "");
    Matcher global = GLOBAL.matcher(line);
    if (table.matches()) {
      GamsTable opened = new GamsTable(name, number, findings);
      tables.put(Names.key(table.group(1)), opened);
      return opened;
    } else if (scalar.matches()) {
      scalars.put(
          Names.key(scalar.group(1)), cell(number, scalar.group(1), scalar.group(2).strip()));
    } else if (global.find()) {
      globals.putIfAbsent(
          Names.key(global.group(1)), cell(number, global.group(1), global.group(2)));
    } else if (line.matches("(?i).*\\$(bat)?include.*")) {
      findings.notice(name, "The $include in row " + number + " was not followed.");
    }
    return null;
  }

  private Cell cell(int row, String column, String text) {
    return new Cell(name, row, column, text, NumberStyle.POINT, findings);
  }

  GamsTable table(String wanted) throws BadInputException {
    GamsTable table = tables.get(Names.key(wanted));
    if (table == null || table.rows().isEmpty()) {
      throw new BadInputException(
          new Fault(
              name,
              0,
              wanted,
              "The file has no such table, or it is empty.",
              "Choose another file."));
    }
    return table;
  }

  /** The scalars by their names in lower case. */
  Map<String, Cell> scalars() {
    return scalars;
  }

  Optional<Cell> global(String key) {
    return Optional.ofNullable(globals.get(key));
  }
}
