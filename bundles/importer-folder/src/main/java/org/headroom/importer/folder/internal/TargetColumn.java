package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Names;
import org.jspecify.annotations.Nullable;

/**
 * One of Headroom's columns, as a file's column may be matched or mapped to it.
 *
 * @param stem its name without its unit
 * @param unit null for a column of text
 */
record TargetColumn(String name, String stem, @Nullable Measure unit, String unitText) {
  /** Longer ways to write a stem, which say the same beyond doubt. */
  private static final Map<String, List<String>> SPELLED_OUT =
      Map.ofEntries(
          Map.entry("unit", List.of("unit_size")),
          Map.entry("capital", List.of("capital_cost")),
          Map.entry("life", List.of("lifetime")),
          Map.entry("fixed_om", List.of("fixed_om_cost")),
          Map.entry("variable_om", List.of("variable_om_cost")),
          Map.entry("ramp", List.of("ramp_rate")),
          Map.entry("min_up", List.of("min_up_time")),
          Map.entry("min_down", List.of("min_down_time")),
          Map.entry("storage", List.of("storage_duration")),
          Map.entry("price", List.of("fuel_price")),
          Map.entry("co2", List.of("co2_factor", "co2_content", "co2_emissions")));

  private static final Pattern NAME_AND_UNIT =
      Pattern.compile("(.+?)_((mw|mmbtu|usd|t|share|hours|weeks|years)(_per_.+)?)");
  private static final Set<String> COUNTS =
      Stream.of(
              CaseColumn.UNITS,
              CaseColumn.MAX_NEW_UNITS,
              CaseColumn.WEIGHT,
              CaseColumn.BLOCK,
              CaseColumn.RETIRE_YEAR)
          .map(CaseColumn::header)
          .collect(Collectors.toUnmodifiableSet());

  /** A name that the table does not declare is a profile's. */
  static TargetColumn of(In table, String name) {
    if (COUNTS.contains(name)) {
      return new TargetColumn(name, name, Measure.COUNT, "a count");
    }
    boolean declared = table.headers().contains(name);
    if (declared && !table.numericHeaders().contains(name)) {
      return new TargetColumn(name, name, null, "text");
    }
    Matcher parts = NAME_AND_UNIT.matcher(name);
    return declared && parts.matches()
        ? new TargetColumn(
            name,
            parts.group(1),
            Measure.parse(parts.group(2)).orElseThrow(),
            shown(parts.group(2)))
        : new TargetColumn(name, Header.words(name), Measure.SHARE, "a share");
  }

  /** A series that the case names, in the unit of one of Headroom's own columns. */
  static TargetColumn series(String name, In table, CaseColumn like) {
    TargetColumn model = of(table, like.header());
    return new TargetColumn(name, Header.of(name).name(), model.unit(), model.unitText());
  }

  /**
   * Whether a series of demand or prices says in its own header that it is in another unit, as
   * {@code north_gw} does. An hour's MWh are its MW, and dollars alone are not a unit of price.
   */
  boolean isStatedInOtherUnit(Header header) {
    return unit != null
        && unit.isPhysical()
        && header.statesUnit()
        && factorFrom(header.unit()).orElse(0) != 1
        && !Names.key(header.unit()).matches("mwh|usd|\\$");
  }

  private static String shown(String unit) {
    String text =
        unit.replace("_per_", "/")
            .replace('_', '-')
            .replace("usd", "$")
            .replace("mmbtu", "MMBtu")
            .replace("mw", "MW")
            .replace("kw", "kW");
    return text.startsWith("share") ? "a " + text.replace("/", " per ") : "in " + text;
  }

  boolean isNumeric() {
    return unit != null;
  }

  /** Whether a header's name is this column's, with its unit or without. */
  boolean isNamed(String words) {
    return words.equals(stem)
        || words.equals(name)
        || SPELLED_OUT.getOrDefault(stem, List.of()).contains(words);
  }

  /** What turns a figure in a unit, as a header writes it, into this column's. */
  OptionalDouble factorFrom(String written) {
    Optional<Measure> given = Measure.parse(written);
    if (unit == null || given.isEmpty()) {
      return OptionalDouble.empty();
    }
    OptionalDouble factor = given.get().factorTo(unit);
    // These are yearly amounts, whether a header says so or not. A fixed cost in $/MWh is more
    // likely spread over output than a cost of energy capacity.
    if (factor.isEmpty()
        && (name.equals(Trait.FIXED_OM_USD_PER_KW_YEAR.column())
            || (name.equals(Trait.FIXED_OM_USD_PER_KWH_YEAR.column())
                && Names.key(written).endsWith("kwh")))) {
      return given.get().factorTo(unit.times(Measure.YEAR, 1));
    } else if (factor.isEmpty() && name.equals(Trait.MAINTENANCE_WEEKS.column())) {
      return given.get().factorTo(unit.times(Measure.YEAR, -1));
    }
    return factor;
  }
}
