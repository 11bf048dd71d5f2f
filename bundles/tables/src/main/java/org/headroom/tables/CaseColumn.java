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
  NAME(Kind.TEXT, In.GENERATORS),
  TECHNOLOGY(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  FUEL(Kind.TEXT, In.GENERATORS, In.FUELS),
  PROFILE(Kind.TEXT, In.GENERATORS),
  UNITS(Kind.NUMBER, In.GENERATORS),
  MAX_NEW_UNITS(Kind.NUMBER, In.GENERATORS),
  CLUSTER(Kind.TEXT, In.GENERATORS),
  RENEWABLE(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  CAN_RETIRE(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  ENERGY_PROFILE(Kind.TEXT, In.GENERATORS, In.TECHNOLOGIES),
  PRICE_USD_PER_MMBTU(Kind.NUMBER, In.FUELS),
  CO2_T_PER_MMBTU(Kind.NUMBER, In.FUELS),
  DEMAND_MW(Kind.NUMBER, In.TIMESERIES),
  TIME(Kind.TEXT, In.TIMESERIES),
  BLOCK(Kind.TEXT, In.TIMESERIES),
  WEIGHT(Kind.NUMBER, In.TIMESERIES);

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
    TIMESERIES;

    /** Its headers. The first names its rows. */
    public List<String> headers() {
      return headers(column -> true);
    }

    public List<String> numericHeaders() {
      return headers(column -> column.kind == Kind.NUMBER);
    }

    private List<String> headers(Predicate<CaseColumn> which) {
      Stream<Trait> traits =
          this == GENERATORS || this == TECHNOLOGIES ? Stream.of(Trait.values()) : Stream.empty();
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
