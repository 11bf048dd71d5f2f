package org.headroom.tables;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.headroom.api.model.Trait;

/**
 * The one declaration of each column of a case's tables, beside the numeric parameters of a unit,
 * which are {@link Trait}'s. Its header is its name in lower case.
 */
public enum CaseColumn {
  NAME(Kind.TEXT, In.GENERATORS, In.LINES, In.POLICIES),
  TECHNOLOGY(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  FUEL(Kind.TEXT, In.GENERATORS, In.FUELS),
  PROFILE(Kind.TEXT, In.GENERATORS),
  UNITS(Kind.NUMBER, In.GENERATORS),
  MAX_NEW_UNITS(Kind.NUMBER, In.GENERATORS),
  CLUSTER(Kind.TEXT, In.GENERATORS),
  RENEWABLE(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  CAN_RETIRE(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  ENERGY_PROFILE(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  ZONE(Kind.TEXT, In.GENERATORS, In.ZONES),
  TAGS(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  DIVISIBLE(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  MUST_RUN(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  AVAILABILITY(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  INFLOW(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  SEASONAL(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  RETIRE_YEAR(Kind.NUMBER, In.GENERATORS, In.TECHNOLOGIES),
  PRICE_USD_PER_MMBTU(Kind.NUMBER, In.FUELS),
  CO2_T_PER_MMBTU(Kind.NUMBER, In.FUELS),
  PRICE_SERIES(Kind.TEXT, In.FUELS),
  DEMAND_MW(Kind.NUMBER, In.TIMESERIES),
  TIME(Kind.TEXT, In.TIMESERIES),
  BLOCK(Kind.TEXT, In.TIMESERIES),
  WEIGHT(Kind.NUMBER, In.TIMESERIES),
  DEMAND(Kind.TEXT, In.ZONES),
  FROM(Kind.TEXT, In.LINES),
  TO(Kind.TEXT, In.LINES),
  CAPACITY_MW(Kind.NUMBER, In.LINES),
  REVERSE_CAPACITY_MW(Kind.NUMBER, In.LINES),
  ONE_WAY(Kind.TEXT, In.LINES),
  LOSS_SHARE(Kind.NUMBER, In.LINES),
  REACTANCE(Kind.NUMBER, In.LINES),
  MAX_NEW_MW(Kind.NUMBER, In.LINES),
  KIND(Kind.TEXT, In.POLICIES),
  VALUE(Kind.NUMBER, In.POLICIES),
  ZONES(Kind.TEXT, In.POLICIES),
  GENERATORS(Kind.TEXT, In.POLICIES),
  GROSS(Kind.TEXT, In.POLICIES),
  SHORTFALL_USD(Kind.NUMBER, In.POLICIES);

  /** Whether a column's cells help to tell which mark a table uses for decimals. */
  private enum Kind {
    TEXT,
    NUMBER
  }

  /** The tables of a case. */
  public enum In {
    GENERATORS,
    TECHNOLOGIES,
    FUELS,
    TIMESERIES,
    ZONES,
    LINES,
    POLICIES;

    /** Its headers. The first names its rows. */
    public List<String> headers() {
      return headers(column -> true);
    }

    public List<String> numericHeaders() {
      return headers(column -> column.kind == Kind.NUMBER);
    }

    private List<String> headers(Predicate<CaseColumn> which) {
      Stream<Trait> traits =
          switch (this) {
            case GENERATORS, TECHNOLOGIES -> Stream.of(Trait.values());
            case LINES ->
                Stream.of(
                    Trait.CAPITAL_USD_PER_KW, Trait.LIFE_YEARS, Trait.VARIABLE_OM_USD_PER_MWH);
            default -> Stream.empty();
          };
      return Stream.concat(
              Stream.of(CaseColumn.values())
                  .filter(column -> column.tables.contains(this))
                  .filter(which)
                  .map(CaseColumn::header),
              traits.map(Trait::column))
          .toList();
    }
  }

  private final Kind kind;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<In> tables;

  CaseColumn(Kind kind, In... tables) {
    this.kind = kind;
    this.tables = Set.of(tables);
  }

  public String header() {
    return name().toLowerCase(Locale.ROOT);
  }
}
