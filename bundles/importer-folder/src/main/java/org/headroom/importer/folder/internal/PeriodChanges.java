package org.headroom.importer.folder.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Pathway.Period;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.jspecify.annotations.Nullable;

/**
 * Holds the periods of a pathway to one fleet and one network. They may differ in series, demand,
 * fuels, policies, costs and build limits.
 */
final class PeriodChanges {
  /** A cell that every period must agree on. */
  private record Fixed<T>(String column, Function<T, @Nullable Object> value) {
    Fixed(CaseColumn column, Function<T, @Nullable Object> value) {
      this(column.header(), value);
    }
  }

  private static final Set<Trait> MAY_CHANGE =
      Set.of(
          Trait.CAPITAL_USD_PER_KW,
          Trait.CAPITAL_USD_PER_KWH,
          Trait.LIFE_YEARS,
          Trait.FIXED_OM_USD_PER_KW_YEAR,
          Trait.FIXED_OM_USD_PER_KWH_YEAR,
          Trait.VARIABLE_OM_USD_PER_MWH,
          Trait.CHARGE_OM_USD_PER_MWH,
          Trait.START_COST_USD,
          Trait.MAINTENANCE_USD_PER_UNIT_WEEK,
          Trait.CAPACITY_CREDIT);

  private static final List<Fixed<Generator>> OF_A_GENERATOR =
      Stream.concat(
              Stream.<Fixed<Generator>>of(
                  new Fixed<>(CaseColumn.TECHNOLOGY, Generator::technology),
                  new Fixed<>(
                      CaseColumn.FUEL, row -> row.fuel() == null ? null : row.fuel().name()),
                  new Fixed<>(CaseColumn.UNITS, Generator::existingUnits),
                  new Fixed<>(CaseColumn.RENEWABLE, Generator::renewable),
                  new Fixed<>(CaseColumn.CAN_RETIRE, Generator::canRetire),
                  new Fixed<>(CaseColumn.CLUSTER, Generator::cluster),
                  new Fixed<>(CaseColumn.ZONE, row -> row.grid().zone()),
                  new Fixed<>(CaseColumn.TAGS, row -> row.grid().tags()),
                  new Fixed<>(CaseColumn.DIVISIBLE, row -> row.grid().divisible()),
                  new Fixed<>(CaseColumn.MUST_RUN, row -> row.grid().mustRun()),
                  new Fixed<>(CaseColumn.SEASONAL, row -> row.grid().seasonal()),
                  new Fixed<>(CaseColumn.RETIRE_YEAR, row -> row.grid().retireYear()),
                  // A period may name another series, but may not give or take one away.
                  new Fixed<>(CaseColumn.PROFILE, row -> row.profile() == null),
                  new Fixed<>(CaseColumn.ENERGY_PROFILE, row -> row.energyProfile() == null),
                  new Fixed<>(CaseColumn.AVAILABILITY, row -> row.grid().availability() == null),
                  new Fixed<>(CaseColumn.INFLOW, row -> row.grid().inflow() == null)),
              Stream.of(Trait.values())
                  .filter(trait -> !MAY_CHANGE.contains(trait))
                  .map(trait -> new Fixed<Generator>(trait.column(), row -> row.get(trait))))
          .toList();

  private static final List<Fixed<TransmissionLine>> OF_A_LINE =
      List.of(
          new Fixed<>(CaseColumn.FROM, TransmissionLine::from),
          new Fixed<>(CaseColumn.TO, TransmissionLine::to),
          new Fixed<>(CaseColumn.CAPACITY_MW, TransmissionLine::capacityMw),
          new Fixed<>(CaseColumn.ONE_WAY, TransmissionLine::oneWay),
          new Fixed<>(CaseColumn.REVERSE_CAPACITY_MW, TransmissionLine::reverseCapacityMw),
          new Fixed<>(CaseColumn.LOSS_SHARE, TransmissionLine::lossShare),
          new Fixed<>(CaseColumn.REACTANCE, TransmissionLine::reactance));

  private record FixedKey(ScenarioKey<?> key, Function<Scenario, @Nullable Object> value) {}

  private static final List<FixedKey> OF_A_SCENARIO =
      List.of(
          new FixedKey(ScenarioKeys.OPERATIONS, Scenario::operations),
          new FixedKey(ScenarioKeys.CLUSTERING, each -> each.clustering().merge()),
          new FixedKey(
              ScenarioKeys.CLUSTERS_PER_TECHNOLOGY,
              each -> each.clustering().clustersPerTechnology()),
          new FixedKey(ScenarioKeys.START_COSTS, each -> each.commitment().startCosts()),
          new FixedKey(ScenarioKeys.RAMPING, each -> each.commitment().ramping()),
          new FixedKey(ScenarioKeys.MIN_UP_DOWN, each -> each.commitment().minUpDown()),
          new FixedKey(ScenarioKeys.RELAX_BELOW_MW, each -> each.commitment().relaxBelowMw()),
          new FixedKey(ScenarioKeys.MAINTENANCE, each -> each.maintenance().enabled()),
          new FixedKey(ScenarioKeys.GAP, each -> each.solve().gap()),
          new FixedKey(ScenarioKeys.TIME_LIMIT, each -> each.solve().timeLimitSeconds()),
          new FixedKey(ScenarioKeys.THREADS, each -> each.solve().threads()),
          new FixedKey(ScenarioKeys.SOLVER, each -> each.solve().solver()),
          new FixedKey(ScenarioKeys.METHOD, each -> each.solve().method()),
          new FixedKey(ScenarioKeys.MEMORY_GB, each -> each.solve().memoryGb()));

  private final Period<CaseContent> earlier;
  private final Period<CaseContent> later;
  private final Section scenario;

  /** Compares a period with the one before it. The findings are the later one's. */
  PeriodChanges(Period<CaseContent> earlier, Period<CaseContent> later, Findings findings) {
    this.earlier = earlier;
    this.later = later;
    scenario = new Section(later.content().merged(), "", findings);
  }

  /** Refuses the settings of a period that must be those of the entire case. */
  static void checkScenario(Scenario ofCase, Scenario ofPeriod, Section keys) {
    for (FixedKey fixed : OF_A_SCENARIO) {
      if (!Objects.equals(fixed.value().apply(ofCase), fixed.value().apply(ofPeriod))) {
        fixed
            .key()
            .parentIn(keys)
            .cell(fixed.key().name())
            .fault(
                "A period cannot change this, as it holds for the entire pathway.",
                "Move it to the case's own scenario.");
      }
    }
  }

  void check() {
    CaseContent before = earlier.content();
    CaseContent now = later.content();
    hasSameRows(
        ScenarioKeys.ZONES_FILE, content -> content.grid().zones().stream().map(Zone::name));
    if (hasSameRows(
        ScenarioKeys.GENERATORS_FILE,
        content -> content.fleet().generators().stream().map(Generator::name))) {
      for (int i = 0; i < now.fleet().plants().size(); i++) {
        checkGenerator(before.fleet().plants().get(i), now.fleet().plants().get(i));
      }
    }
    if (hasSameRows(
        ScenarioKeys.LINES_FILE,
        content -> content.grid().lines().stream().map(TransmissionLine::name))) {
      for (int i = 0; i < now.grid().lines().size(); i++) {
        checkLine(before.grid().lines().get(i), now.grid().lines().get(i));
      }
    }
    double share = before.scenario().system().retireShare();
    if (now.scenario().system().retireShare() < share) {
      cell(ScenarioKeys.RETIRE_SHARE)
          .fault(
              "The share falls from the %s of %d, but retired units stay retired."
                  .formatted(Figures.brief(share), earlier.year()),
              "Give this period at least that share. Its scenario goes on top of the case's, not of the period before.");
    }
  }

  private Cell cell(ScenarioKey<?> key) {
    return key.parentIn(scenario).cell(key.name());
  }

  private boolean hasSameRows(ScenarioKey<?> file, Function<CaseContent, Stream<String>> names) {
    List<String> before = names.apply(earlier.content()).toList();
    List<String> now = names.apply(later.content()).toList();
    if (before.equals(now)) {
      return true;
    }
    String difference =
        firstMissing(now, before)
            .map(
                name -> "has " + Names.quote(name) + ", which that of " + earlier.year() + " lacks")
            .or(
                () ->
                    firstMissing(before, now)
                        .map(
                            name ->
                                "lacks "
                                    + Names.quote(name)
                                    + ", which that of "
                                    + earlier.year()
                                    + " has"))
            .orElse("has its rows in another order than that of " + earlier.year());
    cell(file)
        .fault(
            "This period's table of " + file.name() + " " + difference + ".",
            "Give every period the same rows in the same order. To offer a candidate only later, give it a build limit of 0 until then.");
    return false;
  }

  private static Optional<String> firstMissing(List<String> names, List<String> from) {
    Set<String> known = Set.copyOf(from);
    return names.stream().filter(name -> !known.contains(name)).findFirst();
  }

  private void checkGenerator(Plant before, Plant now) {
    String name = now.unit().name();
    for (Fixed<Generator> fixed : OF_A_GENERATOR) {
      if (!Objects.equals(fixed.value().apply(before.unit()), fixed.value().apply(now.unit()))) {
        String remedy =
            fixed.column().equals(CaseColumn.UNITS.header())
                ? "To take existing units away, give retire_year. To add some, use a candidate and a min_capacity_mw policy."
                : "Give it one value in every period. For a plant that runs differently, add a row.";
        refuse(
            name,
            fixed.column(),
            before.row(),
            now.row(),
            column -> requireNonNull(later.content().fleet().cells().get(name)).apply(column),
            remedy);
      }
    }
    if (now.unit().newUnitsLimit() < before.unit().newUnitsLimit()) {
      warnOfLowerLimit(
          name, now.cell(CaseColumn.MAX_NEW_UNITS), before.unit().get(Trait.LIFE_YEARS));
    }
  }

  private void checkLine(TransmissionLine before, TransmissionLine now) {
    Entry earlierRow = earlier.content().lines().rows().named(now.name()).orElseThrow();
    Entry row = later.content().lines().rows().named(now.name()).orElseThrow();
    // The reverse capacity follows from other cells, so only the first difference is reported.
    OF_A_LINE.stream()
        .filter(fixed -> !Objects.equals(fixed.value().apply(before), fixed.value().apply(now)))
        .findFirst()
        .ifPresent(
            fixed ->
                refuse(
                    now.name(),
                    fixed.column(),
                    earlierRow,
                    row,
                    row::cell,
                    "Give it one value in every period. A period may change max_new_mw, life_years and the costs."));
    if (now.maxNewMw() < before.maxNewMw()) {
      warnOfLowerLimit(now.name(), row.cell(CaseColumn.MAX_NEW_MW), before.lifeYears());
    }
  }

  /** The fault is at the override that makes the difference, in whichever period that is. */
  private void refuse(
      String name,
      String column,
      Entry before,
      Entry now,
      Function<String, Cell> cells,
      String remedy) {
    boolean inEarlier =
        before.overrides().containsKey(column) && !now.overrides().containsKey(column);
    Cell cell =
        inEarlier ? before.cell(column) : now.overrides().getOrDefault(column, cells.apply(column));
    cell.fault(
        "%s has another %s in %d than in %d, but a period cannot change that."
            .formatted(Names.quote(name), column, later.year(), earlier.year()),
        remedy);
  }

  private void warnOfLowerLimit(String name, Cell limit, double lifeYears) {
    if (later.year() < earlier.year() + lifeYears) {
      limit.warn(
          "The limit of %s is lower than in %d. It counts all that is new and alive, so what is built in %d must stay within it too."
              .formatted(Names.quote(name), earlier.year(), earlier.year()),
          "Give this period at least the earlier limit, unless that is meant.");
    }
  }
}
