package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.input.Fault;
import org.headroom.importer.folder.internal.ColumnRule.Operation;
import org.headroom.importer.folder.internal.Setting.Kind;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Findings;
import org.headroom.tables.Layout.Hint;
import org.headroom.tables.Names;
import org.headroom.tables.Table;

/** Proposes one mapping for all tables whose headers do not match, to paste into the scenario. */
final class MappingProposal {
  private static final String PLACEHOLDER = "COLUMN";
  private static final String NAME = CaseColumn.NAME.header();
  private static final String UNITS = CaseColumn.UNITS.header();
  private static final String DEMAND = CaseColumn.DEMAND_MW.header();
  private static final Pattern SYSTEM_TOTAL =
      Pattern.compile("total|system|ercot|caiso|pjm|miso|nyiso|nyca|spp|iso_?ne");

  private static final Pattern ZONE_LOAD = Pattern.compile("[^_]+(_[^_]+)?_(demand|load)");

  private final Findings findings;

  /** The scenario's own {@code columns}, with what is proposed so far on top. */
  private Setting columns = object(Map.of());

  private boolean incomplete;

  MappingProposal(Findings findings) {
    this.findings = findings;
  }

  /** Adds to the proposal, and makes it the advice that the user sees last. */
  void add(Table table, TableMapping mapping, List<Hint> hints, List<String> known) {
    Map<String, Setting> rules = new LinkedHashMap<>();
    for (Hint hint : hints) {
      // A time under a usual name is read already, unless its cells would be refused.
      if (mapping.table() != In.TIMESERIES || !hint.meant().equals(CaseColumn.TIME.header())) {
        rules.put(hint.meant(), text(table.fileHeader(hint.fileColumn())));
      }
    }
    if (mapping.table() == In.GENERATORS) {
      addForGenerators(table, mapping, rules);
    }
    String required = mapping.table().headers().get(0);
    if (known.contains(required) && !table.has(required) && !rules.containsKey(required)) {
      Optional<Setting> guess = required.equals(DEMAND) ? demand(table) : Optional.empty();
      incomplete |= guess.isEmpty();
      rules.put(required, guess.orElse(text(PLACEHOLDER)));
    }
    if (!rules.isEmpty()) {
      columns =
          mapping
              .all()
              .mergedWith(columns)
              .mergedWith(object(rules).under(List.of(TableMapping.role(mapping.table()))));
      findings.advise(
          new Fault(
              CaseTables.SCENARIO,
              0,
              ScenarioKeys.COLUMNS.name(),
              "Some headers are not Headroom's. This mapping would read the files as they are.",
              (incomplete
                      ? "Put a header in place of " + PLACEHOLDER + ", check the rest,"
                      : "Check it,")
                  + " and paste it into the scenario: \"columns\": "
                  + columns.toJsonLine()));
    }
  }

  private static void addForGenerators(
      Table table, TableMapping mapping, Map<String, Setting> rules) {
    Optional<String> plant = find(table, "plant_name|plant|station");
    Optional<String> id = find(table, "generator_id|unit_id|gen_id|unit");
    if (!table.has(NAME) && plant.isPresent() && id.isPresent()) {
      List<String> parts = new ArrayList<>(List.of(plant.get(), id.get()));
      if (!areUnique(table, parts)) {
        find(table, "plant_code|plant_id").ifPresent(code -> parts.add(1, code));
      }
      rules.put(
          NAME,
          object(
              Map.of(Operation.JOIN.key(), list(parts.stream().map(table::fileHeader).toList()))));
    }
    if (Stream.of(UNITS, CaseColumn.MAX_NEW_UNITS.header())
        .noneMatch(column -> table.has(column) || rules.containsKey(column))) {
      rules.put(UNITS, Setting.scalar("", 0, Kind.NUMBER, "1"));
    }
    // In Form EIA-860, only the status OP is in service.
    Optional<String> status = find(table, "status");
    List<String> held = status.map(column -> RowFilter.texts(table, column)).orElse(List.of());
    if (!rules.isEmpty() && mapping.keep().isEmpty() && held.contains("OP") && held.size() > 1) {
      rules.put(
          MappingReader.KEEP, object(Map.of(table.fileHeader(status.orElseThrow()), text("OP"))));
    }
  }

  private static Optional<String> find(Table table, String names) {
    return table.ignored().stream()
        .filter(column -> Header.words(table.fileHeader(column)).matches(names))
        .findFirst();
  }

  private static boolean areUnique(Table table, List<String> columns) {
    List<List<String>> parts = columns.stream().map(table::fileTexts).toList();
    return IntStream.range(0, table.size())
            .mapToObj(row -> parts.stream().map(part -> Names.key(part.get(row))).toList())
            .distinct()
            .count()
        == table.size();
  }

  /**
   * The only column of large figures, or the one that is named or adds up as their total, or else
   * the sum of those that are named as loads.
   */
  private static Optional<Setting> demand(Table table) {
    Map<String, double[]> large = new LinkedHashMap<>();
    for (String column : table.ignored()) {
      double[] figures = ColumnSample.figures(table, column);
      if (!TimeHeaders.isUsual(table.fileHeader(column))
          && ColumnSample.isNumeric(table, column)
          && Arrays.stream(figures).anyMatch(figure -> figure > 1)) {
        large.put(column, figures);
      }
    }
    List<String> totals =
        large.entrySet().stream()
            .filter(
                column ->
                    large.size() == 1
                        || SYSTEM_TOTAL
                            .matcher(Header.of(table.fileHeader(column.getKey())).name())
                            .matches()
                        || addsUpTheOthers(column.getValue(), large.values()))
            .map(Map.Entry::getKey)
            .toList();
    if (totals.size() == 1) {
      return Optional.of(text(table.fileHeader(totals.get(0))));
    }
    List<String> loads =
        large.keySet().stream()
            .map(table::fileHeader)
            .filter(header -> ZONE_LOAD.matcher(Header.of(header).name()).matches())
            .toList();
    return totals.isEmpty() && loads.size() > 1
        ? Optional.of(object(Map.of(Operation.SUM.key(), list(loads))))
        : Optional.empty();
  }

  private static boolean addsUpTheOthers(double[] column, Collection<double[]> all) {
    return IntStream.range(0, column.length)
        .allMatch(
            row -> {
              double others = all.stream().mapToDouble(each -> each[row]).sum() - column[row];
              return Math.abs(others - column[row]) <= 1e-3 * Math.abs(column[row]);
            });
  }

  private static Setting text(String text) {
    return Setting.scalar("", 0, Kind.STRING, text);
  }

  private static Setting object(Map<String, Setting> members) {
    return new Setting("", 0, Kind.OBJECT, "", members);
  }

  private static Setting list(List<String> texts) {
    Map<String, Setting> items = new LinkedHashMap<>();
    texts.forEach(item -> items.put(Integer.toString(items.size() + 1), text(item)));
    return new Setting("", 0, Kind.ARRAY, "", items);
  }
}
