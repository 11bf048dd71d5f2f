package org.headroom.importer.folder.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.model.TransmissionLine;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * Warns of each cell of a generator or a line that the model will not use, in one line for each
 * reason. A technology's cell is unused only if none of the rows that take it uses it.
 */
final class UnusedCells {
  private static final Set<Trait> STARTS = Set.of(Trait.START_FUEL_MMBTU, Trait.START_COST_USD);
  private static final Set<Trait> TIMES = Set.of(Trait.MIN_UP_HOURS, Trait.MIN_DOWN_HOURS);
  private static final Set<Trait> MAINTENANCE =
      Set.of(Trait.MAINTENANCE_WEEKS, Trait.MAINTENANCE_USD_PER_UNIT_WEEK);
  private static final Set<Trait> RESERVES =
      Set.of(Trait.PRIMARY_RESERVE_SHARE, Trait.SECONDARY_RESERVE_SHARE, Trait.QUICK_START_SHARE);

  /** Why a cell is not used, and what would make the model use it. */
  private enum Reason {
    NOT_MODELLED(
        "forced outages are not modelled",
        "Allow for them with capacity_credit and the planning margin."),
    PROFILE(
        "a generator with a profile is not committed or maintained, and holds no reserve",
        "To commit it, give an energy_profile in place of the profile."),
    STORAGE(
        "storage burns no fuel, is not committed or maintained, and counts in the RPS by its losses alone",
        ""),
    NOT_STORAGE(
        "a row with no storage_hours is planned as a generator, which needs no charging",
        "If it is storage, give its hours."),
    MERIT_ORDER(
        "merit order has no commitment, ramps, reserves or maintenance calendar",
        "Set operations to unit_commitment to use them."),
    NO_FUEL("the row has no fuel", "Name its fuel."),
    SWITCHED_OFF(
        "the scenario switches those rules off",
        "See commitment, maintenance.enabled, reserves.enabled and clustering."),
    NO_WEEKS("the row has no maintenance_weeks", "Give them."),
    NO_NEED("the scenario requires no reserve of that kind", "Give a requirement under reserves."),
    NO_MARGIN(
        "no planning margin applies",
        "Set system.planning_margin, and leave build out. An hourly_margin policy uses it too."),
    NO_UNITS("only existing units can retire", ""),
    SUNK("the capital of existing units is sunk", "To build more of them, give max_new_units."),
    SUNK_LINE("the capital of existing lines is sunk", "To expand them, give max_new_mw."),
    NOT_BUILT(
        "only new units can have more than their storage_hours",
        "To build some, give max_new_units."),
    NO_CHARGING("a store with a charge_share of 0 does not charge", ""),
    MUST_RUN(
        "a must-run unit is always on, and never starts or stops",
        "To commit it, set must_run to false."),
    NO_MINIMUM(
        "in merit order a must-run unit only keeps to its minimum output, and the row has none",
        "Give min_output_share."),
    NOT_DISPATCHED(
        "that is for plant with no profile and no storage",
        "To lower a profile's output, scale the profile."),
    STORE_CANNOT_RUN("a store runs only when it has energy", ""),
    NO_PATHWAY("the scenario has no periods", "Give periods to plan a pathway.");

    private final String why;
    private final String remedy;

    Reason(String why, String remedy) {
      this.why = why;
      this.remedy = remedy;
    }
  }

  /** Where a cell stands. */
  private record Place(String file, int row, String column) {
    static Place of(Cell cell) {
      return new Place(cell.file(), cell.row(), cell.column());
    }
  }

  private record Unused(Reason reason, String name, String column, Cell cell, boolean inherited) {}

  private final CaseContent content;
  private final boolean pathway;
  private final Scenario scenario;
  private final Set<Place> used = new HashSet<>();
  private final List<Unused> unused = new ArrayList<>();

  private UnusedCells(CaseContent content, boolean pathway) {
    this.content = content;
    this.pathway = pathway;
    scenario = content.scenario();
  }

  /** In a pathway, a cell is unused only if no period uses it. */
  static void warn(List<CaseContent> periods, boolean pathway) {
    Set<Place> used = new HashSet<>();
    List<UnusedCells> sorted = new ArrayList<>();
    for (CaseContent period : periods) {
      UnusedCells cells = new UnusedCells(period, pathway);
      // A row that gives nothing at all has a warning of its own.
      period.fleet().generators().stream()
          .filter(unit -> !unit.isEmptyStore())
          .forEach(cells::sort);
      period.grid().lines().forEach(cells::sort);
      used.addAll(cells.used);
      sorted.add(cells);
    }
    for (UnusedCells cells : sorted) {
      cells.unused.stream()
          .filter(each -> !used.contains(Place.of(each.cell())))
          .collect(Collectors.groupingBy(Unused::reason, TreeMap::new, Collectors.toList()))
          .forEach(UnusedCells::report);
    }
  }

  private void sort(TransmissionLine line) {
    Entry row = content.lines().rows().named(line.name()).orElseThrow();
    for (Trait trait : List.of(Trait.CAPITAL_USD_PER_KW, Trait.LIFE_YEARS)) {
      Cell cell = row.cell(trait.column());
      if (line.maxNewMw() > 0) {
        used.add(Place.of(cell));
      } else if (cell.peek().orElse(trait.absent()) != trait.absent()) {
        unused.add(new Unused(Reason.SUNK_LINE, line.name(), trait.column(), cell, false));
      }
    }
  }

  private void sort(Generator unit) {
    for (Trait trait : unit.traits().given().keySet()) {
      if (!isNeutral(trait, unit.get(trait))
          && !(trait == Trait.MAX_STORAGE_HOURS
              && unit.get(trait) == unit.get(Trait.STORAGE_HOURS))) {
        sort(unit, trait.column(), reason(unit, trait));
      }
    }
    if (unit.renewable()) {
      sort(
          unit,
          CaseColumn.RENEWABLE.header(),
          unit.isStorage() && unit.grid().inflow() == null ? Reason.STORAGE : null);
    }
    sortGridProperties(unit);
    if (unit.canRetire()) {
      sort(
          unit, CaseColumn.CAN_RETIRE.header(), unit.existingUnits() == 0 ? Reason.NO_UNITS : null);
    }
    if (unit.cluster() != null) {
      sort(
          unit,
          CaseColumn.CLUSTER.header(),
          scenario.clustering().merge() ? null : Reason.SWITCHED_OFF);
    }
  }

  private void sortGridProperties(Generator unit) {
    GridProperties grid = unit.grid();
    boolean dispatchable = unit.profile() == null && !unit.isStorage();
    if (grid.mustRun()) {
      boolean idle =
          dispatchable
              && scenario.operations() == Scenario.Operations.MERIT_ORDER
              && unit.get(Trait.MIN_OUTPUT_SHARE) == 0;
      sort(
          unit,
          CaseColumn.MUST_RUN.header(),
          unit.isStorage() ? Reason.STORE_CANNOT_RUN : idle ? Reason.NO_MINIMUM : null);
    }
    if (grid.availability() != null) {
      sort(unit, CaseColumn.AVAILABILITY.header(), dispatchable ? null : Reason.NOT_DISPATCHED);
    }
    if (grid.seasonal()) {
      sort(unit, CaseColumn.SEASONAL.header(), unit.isStorage() ? null : Reason.NOT_STORAGE);
    }
    if (!requireNonNull(content.fleet().cells().get(unit.name()))
        .apply(CaseColumn.RETIRE_YEAR.header())
        .isBlank()) {
      sort(
          unit,
          CaseColumn.RETIRE_YEAR.header(),
          !pathway ? Reason.NO_PATHWAY : unit.existingUnits() == 0 ? Reason.NO_UNITS : null);
    }
  }

  private void sort(Generator unit, String column, @Nullable Reason reason) {
    Function<String, Cell> cells = requireNonNull(content.fleet().cells().get(unit.name()));
    Cell cell = cells.apply(column);
    if (reason == null) {
      used.add(Place.of(cell));
    } else {
      // An override's cell is named by its key, and a row's own stands beside its name.
      boolean inherited =
          cell.column().equals(column)
              && !cell.file().equals(cells.apply(CaseColumn.NAME.header()).file());
      unused.add(new Unused(reason, unit.name(), column, cell, inherited));
    }
  }

  /** Whether the value says no more than a blank cell does. */
  private static boolean isNeutral(Trait trait, double value) {
    return value == trait.absent()
        || (trait == Trait.RAMP_SHARE_PER_HOUR && value >= 1)
        || (TIMES.contains(trait) && value <= 1);
  }

  private @Nullable Reason reason(Generator unit, Trait trait) {
    if (trait == Trait.MIN_OUTPUT_SHARE
        || trait == Trait.RAMP_SHARE_PER_HOUR
        || Stream.of(STARTS, TIMES, MAINTENANCE, RESERVES)
            .anyMatch(traits -> traits.contains(trait))) {
      Reason byKind = byKindOfRow(unit, trait);
      return byKind != null ? byKind : byScenario(unit, trait);
    }
    return switch (trait) {
      case FORCED_OUTAGE_RATE -> Reason.NOT_MODELLED;
      case ROUND_TRIP_EFFICIENCY,
          MAX_STORAGE_HOURS,
          CHARGE_SHARE,
          SELF_DISCHARGE_SHARE_PER_HOUR,
          CAPITAL_USD_PER_KWH,
          FIXED_OM_USD_PER_KWH_YEAR,
          CHARGE_OM_USD_PER_MWH ->
          unit.isStorage() ? ofStore(unit, trait) : Reason.NOT_STORAGE;
      case CAPTURE_SHARE ->
          unit.fuel() != null ? null : unit.isStorage() ? Reason.STORAGE : Reason.NO_FUEL;
      case CAPITAL_USD_PER_KW, LIFE_YEARS -> unit.newUnitsLimit() > 0 ? null : Reason.SUNK;
      case CAPACITY_CREDIT ->
          (scenario.system().planningMargin() != null && scenario.fixedBuild() == null)
                  || content.grid().policies().stream()
                      .anyMatch(
                          policy ->
                              policy.kind() == NamedPolicy.Kind.HOURLY_MARGIN
                                  && policy.includes(unit))
              ? null
              : Reason.NO_MARGIN;
      default -> null;
    };
  }

  private static @Nullable Reason ofStore(Generator unit, Trait trait) {
    boolean candidate = unit.newUnitsLimit() > 0;
    return switch (trait) {
      case MAX_STORAGE_HOURS ->
          candidate || unit.get(Trait.STORAGE_HOURS) == 0 ? null : Reason.NOT_BUILT;
      case CAPITAL_USD_PER_KWH -> candidate ? null : Reason.SUNK;
      case ROUND_TRIP_EFFICIENCY, CHARGE_OM_USD_PER_MWH ->
          unit.get(Trait.CHARGE_SHARE) > 0 ? null : Reason.NO_CHARGING;
      default -> null;
    };
  }

  private @Nullable Reason byKindOfRow(Generator unit, Trait trait) {
    if (unit.profile() != null) {
      return Reason.PROFILE;
    }
    if (unit.isStorage()
        && trait != Trait.PRIMARY_RESERVE_SHARE
        && trait != Trait.SECONDARY_RESERVE_SHARE) {
      return Reason.STORAGE;
    }
    boolean mustRun = unit.grid().mustRun();
    if (scenario.operations() == Scenario.Operations.MERIT_ORDER) {
      return trait == Trait.MAINTENANCE_WEEKS || (mustRun && trait == Trait.MIN_OUTPUT_SHARE)
          ? null
          : Reason.MERIT_ORDER;
    }
    return mustRun
            && (STARTS.contains(trait) || TIMES.contains(trait) || trait == Trait.QUICK_START_SHARE)
        ? Reason.MUST_RUN
        : null;
  }

  private @Nullable Reason byScenario(Generator unit, Trait trait) {
    Scenario.Commitment commitment = scenario.commitment();
    // A quick start also lets a starting unit pass its ramp limit.
    if (trait == Trait.QUICK_START_SHARE
        && commitment.ramping()
        && unit.get(Trait.RAMP_SHARE_PER_HOUR) < 1
        && unit.get(trait)
            > Math.max(unit.get(Trait.RAMP_SHARE_PER_HOUR), unit.get(Trait.MIN_OUTPUT_SHARE))) {
      return null;
    }
    if ((STARTS.contains(trait) && !commitment.startCosts())
        || (TIMES.contains(trait) && !commitment.minUpDown())
        || (trait == Trait.RAMP_SHARE_PER_HOUR && !commitment.ramping())
        || (MAINTENANCE.contains(trait) && !scenario.maintenance().enabled())
        || (RESERVES.contains(trait) && !scenario.reserves().enabled())) {
      return Reason.SWITCHED_OFF;
    }
    return switch (trait) {
      case START_FUEL_MMBTU -> unit.fuel() == null ? Reason.NO_FUEL : null;
      case MAINTENANCE_USD_PER_UNIT_WEEK ->
          unit.get(Trait.MAINTENANCE_WEEKS) > 0 ? null : Reason.NO_WEEKS;
      case PRIMARY_RESERVE_SHARE -> unlessNeeded(Reserve.PRIMARY_UP, Reserve.PRIMARY_DOWN);
      case SECONDARY_RESERVE_SHARE ->
          unlessNeeded(Reserve.SECONDARY_UP, Reserve.SECONDARY_DOWN, Reserve.TERTIARY);
      case QUICK_START_SHARE -> unlessNeeded(Reserve.SECONDARY_UP, Reserve.TERTIARY);
      default -> null;
    };
  }

  private @Nullable Reason unlessNeeded(Reserve... products) {
    return Stream.of(products)
            .allMatch(product -> scenario.reserves().rule(product).equals(ReserveRule.NONE))
        ? Reason.NO_NEED
        : null;
  }

  private static void report(Reason reason, List<Unused> cells) {
    List<String> columns = cells.stream().map(Unused::column).distinct().toList();
    List<String> rows = cells.stream().map(Unused::name).distinct().map(Names::quote).toList();
    String problem =
        Phrases.all(columns)
            + " of "
            + Phrases.some(rows)
            + (columns.size() > 1 ? " are" : " is")
            + " not used, since "
            + reason.why
            + ".";
    // A list of technologies commonly prices some that this case does not offer to build.
    if (reason == Reason.SUNK && cells.stream().allMatch(Unused::inherited)) {
      cells.get(0).cell().notice(problem);
    } else {
      cells.get(0).cell().warn(problem, reason.remedy);
    }
  }
}
