package org.headroom.importer.folder.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;
import org.headroom.tables.Range;

/**
 * Warns of each scenario key that is set away from its default, but can have no effect on this
 * case.
 */
final class UnusedKeys {
  private final Section root;
  private final Settings settings;
  private final Scenario scenario;
  private final List<Generator> fleet;

  /**
   * The keys, by the reason why they are not used. A key is listed once, under its first reason.
   */
  private final Map<String, List<Cell>> unused = new LinkedHashMap<>();

  private final Set<String> listed = new HashSet<>();

  private UnusedKeys(Section root, Settings settings, List<Generator> fleet) {
    this.root = root;
    this.settings = settings;
    this.fleet = fleet;
    scenario = settings.scenario();
  }

  /**
   * Warns of the keys of a case, or of one period.
   *
   * @param periods all of them, or the case alone
   * @param waccDiscounts whether the cost of capital is also a pathway's discount rate
   */
  static void warn(
      CaseContent content, List<CaseContent> periods, boolean waccDiscounts, Findings findings) {
    UnusedKeys keys =
        new UnusedKeys(
            new Section(content.merged(), "", findings),
            content.settings(),
            content.fleet().generators());
    if (!waccDiscounts && periods.stream().noneMatch(UnusedKeys::mayBuild)) {
      keys.unused("nothing may be built", ScenarioKeys.WACC);
    }
    // A period's scenario has these at their defaults.
    keys.unused("the scenario has no periods", ScenarioKeys.FORESIGHT, ScenarioKeys.DISCOUNT_RATE);
    keys.operations();
    keys.reserves();
    keys.policy();
    keys.fleet();
    keys.unused.forEach(
        (why, cells) ->
            cells
                .get(0)
                .warn(
                    Phrases.all(cells.stream().map(Cell::column).toList())
                        + (cells.size() > 1 ? " are" : " is")
                        + " not used, since "
                        + why
                        + ".",
                    ""));
  }

  private static boolean mayBuild(CaseContent content) {
    return content.fleet().plants().stream().anyMatch(Plant::isCandidate)
        || content.grid().lines().stream().anyMatch(line -> line.maxNewMw() > 0);
  }

  private void operations() {
    if (scenario.operations() == Scenario.Operations.MERIT_ORDER) {
      String why = "merit order has no commitment, reserves or maintenance calendar";
      unused(
          why, ScenarioKeys.RELAX_BELOW_MW, ScenarioKeys.CREW_SHARE, ScenarioKeys.FIXED_OM_SHARE);
      allReserves(why);
    }
    if (!scenario.maintenance().enabled()) {
      unused("maintenance is off", ScenarioKeys.CREW_SHARE, ScenarioKeys.FIXED_OM_SHARE);
    }
    Predicate<Generator> committed = unit -> unit.profile() == null && !unit.isStorage();
    if (fleet.stream().filter(committed).noneMatch(unit -> unit.get(Trait.MAINTENANCE_WEEKS) > 0)) {
      unused(
          "no committed generator has maintenance_weeks",
          ScenarioKeys.CREW_SHARE,
          ScenarioKeys.FIXED_OM_SHARE);
    }
    if (fleet.stream().noneMatch(committed)) {
      unused("no generator is committed", ScenarioKeys.RELAX_BELOW_MW);
    }
    if (scenario.solve().method() == Scenario.Method.MONOLITHIC) {
      unused("the monolithic method keeps no blocks loaded", ScenarioKeys.MEMORY_GB);
    }
  }

  private void reserves() {
    if (!scenario.reserves().enabled()) {
      allReserves("reserves are off");
    }
    if (scenario.reserves().rules().values().stream().allMatch(ReserveRule.NONE::equals)) {
      allReserves("no reserve is required");
    }
    if (scenario.reserves().rule(Reserve.SECONDARY_UP).equals(ReserveRule.NONE)) {
      unused("no secondary_up reserve is required", ScenarioKeys.OFFLINE_SHARE);
    }
    if (fleet.stream().allMatch(unit -> unit.profile() == null)) {
      for (Reserve product : requiredProducts()) {
        Section rule = ScenarioKeys.RESERVES.parentIn(root).section(product.key());
        Stream.of(ScenarioKeys.CAPACITY_SHARE, ScenarioKeys.OUTPUT_SHARE)
            .filter(
                key ->
                    key.of(rule).orElse(0.0) > 0 && !listed.contains("reserves." + product.key()))
            .forEach(key -> add("no generator has a profile", rule.cell(key.name())));
      }
    }
  }

  private List<Reserve> requiredProducts() {
    return Stream.of(Reserve.values())
        .filter(product -> !scenario.reserves().rule(product).equals(ReserveRule.NONE))
        .toList();
  }

  private void allReserves(String why) {
    requiredProducts()
        .forEach(product -> add(why, ScenarioKeys.RESERVES.parentIn(root).cell(product.key())));
    unused(why, ScenarioKeys.OFFLINE_SHARE, ScenarioKeys.RESERVE_SHORTFALL_PRICE);
  }

  private void policy() {
    if (scenario.policy().rps() == 0) {
      unused("policy.rps is 0", ScenarioKeys.RPS_SHORTFALL_PRICE);
    }
    if (fleet.stream()
        .map(Generator::fuel)
        .allMatch(fuel -> fuel == null || fuel.co2TonnesPerMmbtu() == 0)) {
      unused(
          "no generator burns a fuel that has CO2",
          ScenarioKeys.CARBON_PRICE,
          ScenarioKeys.CARBON_CAP);
    }
  }

  private void fleet() {
    if (scenario.fixedBuild() != null) {
      unused("build fixes the fleet", ScenarioKeys.PLANNING_MARGIN);
    }
    if (!scenario.clustering().merge()) {
      unused("clustering is none", ScenarioKeys.CLUSTERS_PER_TECHNOLOGY);
    }

    if (fleet.stream().allMatch(unit -> unit.existingUnits() == 0)) {
      unused("there are no existing units", ScenarioKeys.RETIRE_SHARE);
    }
    if (root.has(ScenarioKeys.YEARS.name())) {
      unused("years names the time series", ScenarioKeys.TIMESERIES_FILE);
    }
    Set<String> burned =
        fleet.stream()
            .map(Generator::fuel)
            .filter(Objects::nonNull)
            .map(fuel -> Names.key(fuel.name()))
            .collect(Collectors.toSet());
    settings.fuels().keys().stream()
        .filter(fuel -> settings.fuels().has(fuel) && !burned.contains(Names.key(fuel)))
        .forEach(fuel -> add("no generator burns that fuel", settings.fuels().cell(fuel)));
  }

  private void unused(String why, ScenarioKey<?>... keys) {
    for (ScenarioKey<?> key : keys) {
      Cell cell = key.parentIn(root).cell(key.name());
      if (!isDefault(cell, requireNonNull(key.defaultJson()))) {
        add(why, cell);
      }
    }
  }

  private static boolean isDefault(Cell cell, String defaultJson) {
    if (defaultJson.startsWith("\"")) {
      return defaultJson.equalsIgnoreCase('"' + cell.text() + '"');
    }
    if (cell.isBlank() || defaultJson.equals("null")) {
      return cell.isBlank() && defaultJson.equals("null");
    }
    return cell.numberOr(cell.text().endsWith("%") ? Range.RATIO : Range.ANY, 0)
        == Double.parseDouble(defaultJson);
  }

  private void add(String why, Cell cell) {
    if (listed.add(cell.column())) {
      unused.computeIfAbsent(why, key -> new ArrayList<>()).add(cell);
    }
  }
}
