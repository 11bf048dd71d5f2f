package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.importer.folder.internal.ColumnRule.Operation;
import org.headroom.importer.folder.internal.MappedColumn.Input;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.ColumnSource;
import org.headroom.tables.Layout;
import org.headroom.tables.Names;
import org.headroom.tables.Table;

/** Gives a file Headroom's columns: by the scenario's mapping, and else by the file's headers. */
final class TableMapper {
  private static final String TIME = CaseColumn.TIME.header();
  private static final String BLOCK = CaseColumn.BLOCK.header();

  private final Table file;
  private final TableMapping mapping;
  private final List<TargetColumn> targets;
  private final List<String> known;
  private final Map<String, ColumnSource> sources = new LinkedHashMap<>();
  private final Set<String> withheld = new HashSet<>();
  private boolean refused;

  /** The targets are the table's declared columns, and the series that the other tables name. */
  private TableMapper(Table file, TableMapping mapping, List<TargetColumn> targets) {
    this.file = file;
    this.mapping = mapping;
    this.targets = targets;
    known = targets.stream().map(TargetColumn::name).toList();
  }

  /** The table as its reader wants it, or nothing after a fault. */
  static Optional<Table> map(
      Table file, TableMapping mapping, List<TargetColumn> targets, HeaderHints hints) {
    if (!hasNamedColumns(file, mapping)) {
      return Optional.empty();
    }
    return RowFilter.apply(file, mapping)
        .flatMap(kept -> new TableMapper(kept, mapping, targets).table(hints));
  }

  private static boolean hasNamedColumns(Table file, TableMapping mapping) {
    List<Boolean> found = new ArrayList<>();
    for (ColumnRule rule : mapping.rules().values()) {
      for (Cell header : rule.headers()) {
        String constant =
            header.equals(rule.key())
                ? " For a constant, write {\"value\": " + Setting.quoted(header.text()) + "}."
                : "";
        found.add(hasColumn(file, header.text(), header, constant));
      }
    }
    mapping.keep().forEach(each -> found.add(hasColumn(file, each.header(), each.key(), "")));
    return !found.contains(false);
  }

  private static boolean hasColumn(Table file, String header, Cell key, String alternative) {
    boolean found = file.has(Names.column(header));
    if (!found) {
      List<String> headers = file.columns().stream().map(file::fileHeader).toList();
      key.fault(
          file.file() + " has no column " + Names.quote(header) + ".",
          Names.nearest(header, headers)
              .map(nearest -> "Did you mean " + Names.quote(nearest) + "?")
              .orElse(file.listOfHeaders() + " Name one of them." + alternative));
    }
    return found;
  }

  private Optional<Table> table(HeaderHints hints) {
    mapping.rules().forEach(this::applyRule);
    List<String> unknown =
        file.columns().stream().filter(column -> !known.contains(column)).toList();

    UnitHeaders headers = new UnitHeaders(file, unknown, targets, mapping.fileColumns());
    for (TargetColumn target : targets) {
      if (mapping.rules().containsKey(target.name())) {
        continue;
      }
      if (!file.has(target.name())) {
        addIfOne(target, headers.of(target));
      } else if (mapping.table() == In.TIMESERIES
          && target.isStatedInOtherUnit(Header.of(file.fileHeader(target.name())))) {
        addIfOne(target, List.of(target.name()));
      }
    }
    if (mapping.table() == In.TIMESERIES && !mapping.rules().containsKey(TIME)) {
      matchTime(unknown);
    }
    if (refused) {
      return Optional.empty();
    }
    Stream.concat(
            mapping.fileColumns().stream(),
            sources.values().stream().flatMap(source -> source.inputs().stream()))
        .filter(unknown::contains)
        .forEach(withheld::add);
    Table table = file.laidOut(layout(List.of()));
    return Optional.of(file.laidOut(layout(hints.of(table, mapping, targets))));
  }

  private Layout layout(List<Layout.Hint> hints) {
    return new Layout(Set.copyOf(known), sources, withheld, hints, mapping.key());
  }

  private void applyRule(String column, ColumnRule rule) {
    if (rule.operation() == Operation.NONE) {
      withheld.add(column);
      return;
    }
    if (!known.contains(column)) {
      rule.key()
          .warn(
              "No generator has this profile, and no zone or fuel names it, so it is not used.",
              Names.suggest(column, known));
    }
    if (rule.operation() == Operation.VALUE && file.has(Names.column(rule.key().text()))) {
      rule.key()
          .warn(
              "This is read as a constant, though " + file.file() + " has a column of that name.",
              "For the column, write {\"column\": " + Setting.quoted(rule.key().text()) + "}.");
    }
    warnOfAbsentTexts(rule);
    add(
        known.contains(column)
            ? targets.get(known.indexOf(column))
            : TargetColumn.of(mapping.table(), column),
        rule);
  }

  /** With {@code otherwise}, a misspelled text would give its rows that value unnoticed. */
  private void warnOfAbsentTexts(ColumnRule rule) {
    if (rule.translation().otherwise() == null || rule.operation() != Operation.COLUMN) {
      return;
    }
    Map<String, Cell> listed = rule.translation().byText();
    List<String> held = RowFilter.texts(file, Names.column(rule.inputs().get(0).text()));
    Set<String> keys = held.stream().map(Names::key).collect(Collectors.toSet());
    List<String> others =
        held.stream().filter(text -> !listed.containsKey(Names.key(text))).toList();
    listed.forEach(
        (text, replacement) -> {
          Optional<String> alike =
              keys.contains(text)
                  ? others.stream().filter(other -> RowFilter.areAlike(other, text)).findFirst()
                  : Names.nearest(text, others);
          alike.ifPresent(
              other ->
                  replacement.warn(
                      "%s has %s, which is not this text, so otherwise applies to it."
                          .formatted(file.file(), Names.quote(other)),
                      "If it means the same, list it."));
        });
  }

  private ColumnSource add(TargetColumn target, ColumnRule rule) {
    UnitConversion conversion =
        new UnitConversion(file, target, mapping.key() + "." + target.name());
    Double scale = rule.scale();
    Input divisor =
        Optional.ofNullable(rule.divisor())
            .map(header -> Names.column(header.text()))
            .map(column -> new Input(column, file.fileHeader(column), 1, false))
            .orElse(null);
    List<Input> inputs = new ArrayList<>();
    for (Cell header : rule.inputs()) {
      String column = Names.column(header.text());
      if (divisor != null) {
        inputs.add(
            scale == null
                ? conversion.over(column, divisor.column())
                : new Input(column, file.fileHeader(column), scale, false));
      } else if (scale != null) {
        inputs.add(conversion.byScale(column, scale, rule.key()));
      } else {
        conversion.byHeader(column).ifPresentOrElse(inputs::add, () -> refused = true);
      }
    }
    ColumnSource source = new MappedColumn(mapping.table(), target.name(), rule, inputs, divisor);
    sources.put(target.name(), source);
    return source;
  }

  private void addIfOne(TargetColumn target, List<String> best) {
    if (best.size() > 1) {
      refused = true;
      file.heading(target.name())
          .fault(
              "It could be any of "
                  + Names.list(best.stream().map(file::fileHeader).toList())
                  + ".",
              "Name one under " + mapping.key() + "." + target.name() + " in the scenario.");
    } else if (best.size() == 1) {
      add(target, found(Operation.COLUMN, best));
    }
  }

  private void matchTime(List<String> unknown) {
    ColumnSource block = sources.get(BLOCK);
    List<String> blockColumns =
        block != null
            ? block.inputs()
            : file.has(BLOCK) && !withheld.contains(BLOCK) ? List.of(BLOCK) : List.of();
    TimeHeaders times =
        new TimeHeaders(
            file, blockColumns.isEmpty() ? List.of() : file.fileTexts(blockColumns.get(0)));
    if (file.has(TIME)) {
      times.dateFor(TIME, unknown).ifPresent(this::addTime);
    } else {
      times.among(unknown).ifPresentOrElse(this::addTime, () -> times.warnOfSkippedHours(unknown));
    }
  }

  private void addTime(List<String> columns) {
    ColumnSource time = add(TargetColumn.of(In.TIMESERIES, TIME), found(Operation.JOIN, columns));
    Cell heading = file.heading(TIME);
    heading.notice(
        "It was read from " + Names.list(columns.stream().map(file::fileHeader).toList()) + ".");
    heading
        .findings()
        .addRemedy(
            file.file(),
            time.label(),
            "To take the rows as consecutive hours whatever their times, set %s.%s to null."
                .formatted(mapping.key(), TIME));
  }

  /** The rule that a scenario would give for these columns. */
  private ColumnRule found(Operation operation, List<String> columns) {
    List<Cell> headings = columns.stream().map(file::fileHeading).toList();
    return ColumnRule.plain(
        headings.get(0), columns.size() == 1 ? Operation.COLUMN : operation, headings);
  }
}
