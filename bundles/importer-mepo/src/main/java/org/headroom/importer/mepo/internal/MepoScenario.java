package org.headroom.importer.mepo.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;

/** Converts the system file's scalars to a scenario. */
final class MepoScenario {
  /** The scenario key that a scalar sets, and the change of unit. */
  private record Target(String scalar, String key, double scale) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("pCostCO2", "policy.carbon_price_usd_per_t", 1),
          new Target("pCarbonCap", "policy.carbon_cap_mt", 1),
          new Target("pRPS", "policy.rps", 1),
          new Target("pWACC", "system.wacc", 1),
          new Target("pDemandScale", "system.demand_scale", 1),
          new Target("pPlanReserve", "system.planning_margin", 1),
          new Target("pPriceNonServed", "system.unserved_usd_per_mwh", 1),
          new Target("max_maint", "maintenance.crew_share", 1),
          new Target("pQuickStSpinSubFract", "reserves.offline_share", 1),
          new Target("pRegUpLoadFract", "reserves.primary_up.demand_share", 1),
          new Target("pWindRegUp", "reserves.primary_up.capacity_share", 1),
          new Target("pRegDownLoadFract", "reserves.primary_down.demand_share", 1),
          new Target("pWindRegDown", "reserves.primary_down.capacity_share", 1),
          new Target("pSpinReserveMinGW", "reserves.secondary_up.floor_mw", 1000),
          new Target("pSpinReserveLoadFract", "reserves.secondary_up.demand_share", 1),
          new Target("pWindFlexUpCapacity", "reserves.secondary_up.capacity_share", 1),
          new Target("pWindFlexUpForecast", "reserves.secondary_up.output_share", 1),
          new Target("pSpinReserveLoadFract", "reserves.secondary_down.demand_share", 1),
          new Target("pWindFlexDownCapacity", "reserves.secondary_down.capacity_share", 1),
          new Target("pWindFlexDownForecast", "reserves.secondary_down.output_share", 1),
          new Target("pReplaceReserveGW", "reserves.tertiary.fixed_mw", 1000));

  private MepoScenario() {}

  static List<String> settings(GamsFile system, List<String> notes) {
    List<String> settings = new ArrayList<>();
    Map<String, Cell> left = new TreeMap<>(system.scalars());
    for (Target target : TARGETS) {
      String name = Names.key(target.scalar());
      left.remove(name);
      Optional.ofNullable(system.scalars().get(name))
          .or(() -> system.global(name))
          .map(
              cell ->
                  Names.key(cell.text()).matches("\\+?inf")
                      ? "null"
                      : Figures.exact(target.scale() * cell.number(Range.NOT_NEGATIVE).orElse(0)))
          .ifPresent(value -> settings.add(target.key() + "=" + value));
    }
    left.values()
        .forEach(
            cell ->
                notes.add("The scalar " + cell.column() + " has no counterpart, and was dropped."));
    notes.add(
        "Reserves follow the paper's text: pSpinReserveMinGW is a floor, and every wind term counts. "
            + "The authors' model adds that minimum to the rest, and leaves out wind in primary and secondary-down reserves.");
    notes.add(
        "What the authors set on the GAMS command line is not in these files: the RPS, carbon price, retirement, "
            + "demand scale and switches of a particular run. Set them in scenario.json.");
    return settings;
  }
}
