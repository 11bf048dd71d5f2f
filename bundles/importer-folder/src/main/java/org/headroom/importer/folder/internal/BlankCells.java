package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;

/**
 * Warns of blank cells that make a generator free, firm, lossless or absent. Each kind is one
 * warning, however many rows have it, and a number in the cell silences it.
 */
final class BlankCells {
  private static final String ONE_UNIT_EACH =
      "To make each row one unit, add a column units that holds 1, or put"
          + " \"columns\": {\"generators\": {\"units\": 1}} in the scenario.";

  private final List<Plant> all;
  private final List<Plant> plants;
  private final Scenario scenario;

  BlankCells(List<Plant> all, Scenario scenario) {
    this.all = all;
    this.plants = where(all, plant -> plant.mayHaveUnits() && !plant.unit().isEmptyStore());
    this.scenario = scenario;
  }

  /** The error for a table in which no row has any units or may build some. */
  static void refuseEmptyFleet(Cell unitsHeading) {
    unitsHeading.fault(
        "No generator has any units, and none may be built, so there is no fleet to plan.",
        ONE_UNIT_EACH + " For a candidate, give max_new_units.");
  }

  void warn(boolean inPathway) {
    warnOfUnits(inPathway);
    warn(
        where(plants, BlankCells::runsFree),
        plant -> plant.cell(Trait.VARIABLE_OM_USD_PER_MWH),
        "has no fuel, profile, storage or running cost, so it gives free energy in every hour.",
        "Give what it lacks, or write 0 in this cell. If the row adds up others, remove it.");
    warn(
        where(
            plants,
            plant ->
                plant.isCandidate()
                    && !plant.has(Trait.CAPITAL_USD_PER_KW)
                    && !(plant.unit().isStorage() && plant.has(Trait.CAPITAL_USD_PER_KWH))),
        plant -> plant.cell(Trait.CAPITAL_USD_PER_KW),
        "may be built, but has no capital cost.",
        "Give one, or 0.");
    warn(
        where(
            plants, each -> each.unit().fuel() != null && !each.has(Trait.HEAT_RATE_MMBTU_PER_MWH)),
        plant -> plant.cell(Trait.HEAT_RATE_MMBTU_PER_MWH),
        "has no heat rate, so its output takes no fuel and emits nothing.",
        "Give one, or 0.");
    warn(
        where(plants, BlankCells::choosesFreeDuration),
        plant -> plant.cell(Trait.CAPITAL_USD_PER_KWH),
        "may be built with more hours, but they cost nothing.",
        "Give the capital cost of its energy capacity, or 0.");
    if (scenario.system().planningMargin() != null && scenario.fixedBuild() == null) {
      warn(
          where(plants, each -> each.unit().profile() != null && !each.has(Trait.CAPACITY_CREDIT)),
          plant -> plant.cell(Trait.CAPACITY_CREDIT),
          "has a profile but no capacity credit, so all of it counts towards the planning margin.",
          "Give the share that can be counted on at the peak, or 1.");
    }
    warnAmongPeers();
    for (Trait trait : Trait.values()) {
      warnOfDashes(trait);
    }
  }

  /** In a pathway, a limit of 0 is how a candidate is held back for a later period. */
  private void warnOfUnits(boolean inPathway) {
    Function<Plant, Cell> units = plant -> plant.cell(CaseColumn.UNITS);
    Predicate<Plant> blank = plant -> units.apply(plant).isBlank();
    warn(
        where(
            all,
            plant ->
                !plant.mayHaveUnits()
                    && (!inPathway || plant.cell(CaseColumn.MAX_NEW_UNITS).isBlank())),
        units,
        "has no units, and none may be built.",
        all.stream().allMatch(blank) ? ONE_UNIT_EACH : "Give units or max_new_units.");
  }

  /** A technology's cost of 0 does not vouch for a row that may have lost its profile. */
  private static boolean runsFree(Plant plant) {
    Generator unit = plant.unit();
    boolean storage = unit.maxStorageHours() > 0 || unit.get(Trait.ROUND_TRIP_EFFICIENCY) < 1;
    return !plant.namesEnergySource()
        && !storage
        && unit.get(Trait.VARIABLE_OM_USD_PER_MWH) <= 0
        && plant.cell(Trait.VARIABLE_OM_USD_PER_MWH).isBlank();
  }

  private static boolean choosesFreeDuration(Plant plant) {
    return plant.isCandidate()
        && plant.unit().maxStorageHours() > plant.unit().get(Trait.STORAGE_HOURS)
        && !plant.has(Trait.CAPITAL_USD_PER_KWH)
        && !plant.has(Trait.FIXED_OM_USD_PER_KWH_YEAR);
  }

  private void warnAmongPeers() {
    List<Plant> candidates = where(plants, Plant::isCandidate);
    List<Plant> burners = where(plants, plant -> plant.unit().fuel() != null);
    compare(Trait.FIXED_OM_USD_PER_KW_YEAR, candidates, 1);
    compare(Trait.FIXED_OM_USD_PER_KW_YEAR, where(plants, plant -> !plant.isCandidate()), 2);
    compare(Trait.LIFE_YEARS, where(candidates, each -> each.has(Trait.CAPITAL_USD_PER_KW)), 2);
    compare(Trait.VARIABLE_OM_USD_PER_MWH, burners, 1);
    compare(
        Trait.ROUND_TRIP_EFFICIENCY,
        where(
            plants,
            plant ->
                plant.unit().maxStorageHours() > 0 && plant.unit().get(Trait.CHARGE_SHARE) > 0),
        1);
    if (scenario.operations() == Scenario.Operations.UNIT_COMMITMENT
        && scenario.commitment().startCosts()) {
      compare(Trait.START_COST_USD, where(burners, each -> !each.has(Trait.START_FUEL_MMBTU)), 2);
    }
    Set<String> limited = technologies(where(plants, plant -> plant.unit().profile() != null));
    warn(
        where(
            plants,
            plant ->
                !plant.namesEnergySource()
                    && !plant.unit().isStorage()
                    && limited.contains(plant.unit().technology())
                    && !runsFree(plant)),
        plant -> plant.cell(CaseColumn.PROFILE),
        "has no profile, though others of its technology have, so it can run flat out at any hour.",
        "Name its profile, or give it a technology of its own.");
  }

  /**
   * Warns of the peers that lack a value, if {@code ratio} times as many have one, or if another of
   * the same technology has.
   */
  private static void compare(Trait trait, List<Plant> peers, int ratio) {
    List<Plant> given = where(peers, plant -> plant.unit().get(trait) != trait.absent());
    List<Plant> blank = where(peers, plant -> !plant.has(trait));
    Set<String> technologies = technologies(given);
    String absent = Figures.brief(trait.absent());
    warn(
        given.size() >= ratio * blank.size()
            ? blank
            : where(blank, plant -> technologies.contains(plant.unit().technology())),
        plant -> plant.cell(trait),
        "has no value here, though generators like it have, so it counts as " + absent + ".",
        "Give one, here or in its technology, or write " + absent + ".");
  }

  /** An accounting format shows 0 as a dash, which is read as blank. */
  private void warnOfDashes(Trait trait) {
    boolean mayBeZero =
        trait.domain() != Trait.Domain.POSITIVE
            && trait.domain() != Trait.Domain.POSITIVE_SHARE
            && trait != Trait.HEAT_RATE_MMBTU_PER_MWH
            && trait != Trait.RAMP_SHARE_PER_HOUR;
    warn(
        where(
            plants, each -> mayBeZero && each.unit().get(trait) != 0 && each.cell(trait).isDash()),
        plant -> plant.cell(trait),
        "has a dash, which counts as blank, so its technology's value or the default applies.",
        "If the dash stands for 0, write 0. If not, leave the cell empty.");
  }

  private static Set<String> technologies(List<Plant> plants) {
    return plants.stream().map(plant -> plant.unit().technology()).collect(Collectors.toSet());
  }

  private static List<Plant> where(List<Plant> plants, Predicate<Plant> test) {
    return plants.stream().filter(test).toList();
  }

  /** One warning, at the first plant's cell, which names the next few and counts the rest. */
  private static void warn(
      List<Plant> plants, Function<Plant, Cell> cell, String problem, String remedy) {
    if (plants.isEmpty()) {
      return;
    }
    List<String> others =
        plants.stream()
            .skip(1)
            .map(plant -> name(plant) + " (row " + plant.cell(CaseColumn.NAME).row() + ")")
            .toList();
    String rest = others.isEmpty() ? "" : " The same goes for " + Phrases.some(others) + ".";
    cell.apply(plants.get(0)).warn(name(plants.get(0)) + " " + problem + rest, remedy);
  }

  private static String name(Plant plant) {
    return Names.quote(plant.unit().name());
  }
}
