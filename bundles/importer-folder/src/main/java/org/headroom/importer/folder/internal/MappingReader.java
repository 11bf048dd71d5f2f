package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.importer.folder.internal.ColumnRule.Operation;
import org.headroom.importer.folder.internal.ColumnRule.Translation;
import org.headroom.importer.folder.internal.Setting.Kind;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;
import org.headroom.tables.Range;

/** Reads the scenario's key {@code columns}. What it says of a file is checked with the file. */
final class MappingReader {
  static final String KEEP = "keep";
  static final String SCALE = "scale";
  static final String DIVIDE_BY = "divide_by";
  static final String BLANK = "blank";
  private static final String SEPARATOR = "separator";
  private static final String TRANSLATE = "translate";
  private static final String OTHERWISE = "otherwise";

  private MappingReader() {}

  static Map<In, TableMapping> read(Section columns, Findings findings) {
    Map<In, TableMapping> mappings = new EnumMap<>(In.class);
    for (In table : In.values()) {
      int faults = findings.faultCount();
      Section section = columns.optionalSection(TableMapping.role(table));
      Map<String, ColumnRule> rules = rules(table, section);
      List<RowCondition> keep = conditions(section.optionalSection(KEEP));
      mappings.put(
          table,
          new TableMapping(table, rules, keep, columns.setting(), findings.faultCount() == faults));
    }
    columns.rejectOtherKeys();
    return mappings;
  }

  private static Map<String, ColumnRule> rules(In table, Section section) {
    Map<String, ColumnRule> rules = new LinkedHashMap<>();
    for (String key : section.keys().stream().filter(key -> !key.equals(KEEP)).toList()) {
      String column = Names.column(key);
      // Any other name in a time series is a profile's.
      if (table != In.TIMESERIES && !table.headers().contains(column)) {
        List<String> known = Stream.concat(Stream.of(KEEP), table.headers().stream()).toList();
        section
            .cell(key)
            .fault(
                "Headroom has no such column. The key is Headroom's column, and the value the file's.",
                Names.suggest(key, known));
      } else if (rules.put(column, rule(TargetColumn.of(table, column), section, key)) != null) {
        section.cell(key).fault("The column is mapped twice.", "Spell it the same way throughout.");
      }
    }
    return rules;
  }

  private static ColumnRule rule(TargetColumn target, Section table, String key) {
    Cell cell = table.cell(key);
    return switch (table.kind(key)) {
      case NUMBER, BOOLEAN -> ColumnRule.plain(cell, Operation.VALUE, List.of());
      case STRING -> ColumnRule.plain(cell, Operation.COLUMN, List.of(cell));
      case OBJECT -> longForm(target, cell, table.optionalSection(key));
      case NULL -> ColumnRule.plain(cell, Operation.NONE, List.of());
      case ARRAY -> {
        cell.fault(
            "A list does not say how to combine its columns.",
            "Write {\"sum\": [...]}, {\"join\": [...]} or {\"first\": [...]}.");
        yield ColumnRule.plain(cell, Operation.NONE, List.of());
      }
    };
  }

  private static ColumnRule longForm(TargetColumn target, Cell key, Section rule) {
    List<Operation> given =
        Stream.of(Operation.values())
            .filter(operation -> operation != Operation.NONE && rule.has(operation.key()))
            .toList();
    List<String> options =
        Stream.of(SCALE, DIVIDE_BY, BLANK, SEPARATOR, TRANSLATE, OTHERWISE)
            .filter(rule::has)
            .toList();
    rule.rejectOtherKeys();
    if (given.size() != 1) {
      key.fault(
          given.isEmpty()
              ? "It does not say where the cells come from."
              : "It has " + Phrases.all(given.stream().map(Operation::key).toList()) + " at once.",
          "Give one of column, sum, join, first and value."
              + (given.isEmpty()
                  ? ""
                  : " To drop one that an earlier layer gave, set it to null."));
      return ColumnRule.plain(key, Operation.NONE, List.of());
    }
    Operation operation = given.get(0);
    checkFit(target, operation, options, rule);
    if (operation == Operation.VALUE) {
      return ColumnRule.plain(single(rule, operation.key()), operation, List.of());
    }
    return new ColumnRule(
        key,
        operation,
        operation == Operation.COLUMN
            ? List.of(single(rule, operation.key()))
            : headers(rule, operation.key()),
        rule.has(SEPARATOR) ? rule.untrimmed(SEPARATOR) : " ",
        rule.has(SCALE) ? scale(rule) : null,
        rule.has(DIVIDE_BY) ? single(rule, DIVIDE_BY) : null,
        rule.has(BLANK) ? single(rule, BLANK) : null,
        translation(rule));
  }

  /** Refuses what would have no effect, or would make a number out of text. */
  private static void checkFit(
      TargetColumn target, Operation operation, List<String> options, Section rule) {
    if (operation == (target.isNumeric() ? Operation.JOIN : Operation.SUM)) {
      rule.cell(operation.key())
          .fault(
              target.name() + (target.isNumeric() ? " is a number." : " is text."),
              target.isNumeric() ? "To add columns up, use sum." : "To join texts, use join.");
    }
    boolean arithmetic = operation == Operation.SUM || rule.has(SCALE) || rule.has(DIVIDE_BY);
    for (String option : options) {
      String misfit =
          operation == Operation.VALUE
              ? "A value is taken as it is."
              : switch (option) {
                case SCALE, DIVIDE_BY -> target.isNumeric() ? "" : target.name() + " is text.";
                case SEPARATOR -> operation == Operation.JOIN ? "" : "It goes only with join.";
                case TRANSLATE -> arithmetic ? "It does not go with sum, scale or divide_by." : "";
                case OTHERWISE -> rule.has(TRANSLATE) ? "" : "It goes only with translate.";
                default -> "";
              };
      if (!misfit.isEmpty()) {
        rule.cell(option).fault(misfit, "Remove this key, or set it to null.");
      }
    }
  }

  private static double scale(Section rule) {
    double scale = rule.number(SCALE, Range.ANY);
    if (scale == 0) {
      rule.cell(SCALE).fault("A scale of 0 loses every figure.", "For a constant, give a value.");
    }
    return scale;
  }

  /** Under {@code translate}, and as {@code otherwise}, null makes a cell blank. */
  private static Translation translation(Section rule) {
    if (!rule.has(TRANSLATE)) {
      return Translation.NONE;
    }
    Section texts = rule.optionalSection(TRANSLATE);
    Map<String, Cell> byText = new LinkedHashMap<>();
    for (String text : texts.keys()) {
      if (byText.put(Names.key(text), single(texts, text)) != null) {
        texts
            .cell(text)
            .fault("The text is listed twice.", "Letter case does not count. Keep one.");
      }
    }
    return new Translation(
        byText, rule.keys().contains(OTHERWISE) ? single(rule, OTHERWISE) : null);
  }

  private static List<Cell> headers(Section rule, String key) {
    List<Cell> headers = items(rule, key);
    Set<String> seen = new HashSet<>();
    for (Cell header : headers) {
      if (!seen.add(Names.column(header.text()))) {
        header.fault(Names.quote(header.text()) + " is listed twice.", "List it once.");
      }
    }
    return headers;
  }

  private static List<Cell> items(Section section, String key) {
    Section list = section.list(key);
    return list.keys().stream().map(position -> single(list, position)).toList();
  }

  private static Cell single(Section section, String key) {
    Cell cell = section.cell(key);
    if (section.kind(key) == Kind.OBJECT || section.kind(key) == Kind.ARRAY) {
      cell.fault("This takes one value.", "Give a text or a number.");
    }
    return cell;
  }

  private static List<RowCondition> conditions(Section keep) {
    List<RowCondition> conditions = new ArrayList<>();
    for (String header : keep.keys().stream().filter(keep::has).toList()) {
      Cell key = keep.cell(header);
      if (keep.kind(header) == Kind.OBJECT) {
        conditions.addAll(tests(key, header, keep.optionalSection(header)));
      } else {
        conditions.add(new RowCondition.Among(key, header, texts(keep, header), false));
      }
    }
    return conditions;
  }

  private static List<Cell> texts(Section section, String key) {
    return section.kind(key) == Kind.ARRAY ? items(section, key) : List.of(single(section, key));
  }

  private static List<RowCondition> tests(Cell key, String header, Section tests) {
    List<RowCondition> conditions = new ArrayList<>();
    if (tests.has("not")) {
      conditions.add(new RowCondition.Among(key, header, texts(tests, "not"), true));
    }
    double min = tests.has("min") ? tests.number("min", Range.ANY) : Double.NEGATIVE_INFINITY;
    double max = tests.has("max") ? tests.number("max", Range.ANY) : Double.POSITIVE_INFINITY;
    Boolean keepBlank = tests.has(BLANK) ? tests.flag(BLANK) : null;
    if (tests.has("min") || tests.has("max")) {
      conditions.add(new RowCondition.Within(key, header, min, max, keepBlank));
    } else if (conditions.isEmpty()) {
      key.fault("It does not say which rows to keep.", "Give not, min or max, or a list of texts.");
    } else if (keepBlank != null) {
      tests.cell(BLANK).fault("It goes only with min or max.", "For a blank cell, list \"\".");
    }
    tests.rejectOtherKeys();
    return conditions;
  }
}
