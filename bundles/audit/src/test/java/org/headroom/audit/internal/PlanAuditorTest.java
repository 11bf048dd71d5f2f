package org.headroom.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.audit.internal.EditableSchedule.BATTERY;
import static org.headroom.audit.internal.EditableSchedule.STEAM;
import static org.headroom.audit.internal.EditableSchedule.WIND;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlanAuditorTest {
  private record Planted(Rule rule, Consumer<EditableSchedule> spoil) {
    @Override
    public String toString() {
      return rule.title();
    }
  }

  private static Planted in(Rule rule, Consumer<EditableSchedule> spoil) {
    return new Planted(rule, spoil);
  }

  private static EditableSchedule oneHourOff(EditableSchedule schedule) {
    return schedule
        .put(STEAM, Quantity.UNITS_ON, 2, 2, 2, 3)
        .put(STEAM, Quantity.STARTS, 0, 0, 0, 1)
        .put(STEAM, Quantity.STOPS, 1, 0, 0, 0);
  }

  static Stream<Planted> fleetFaults() {
    return Stream.of(
        in(ShapeRules.SHAPE, d -> d.put(WIND, Quantity.OUTPUT_MW, 40)),
        in(FleetRules.KEPT_UNITS, d -> d.set("system.retire_share=0.25")),
        in(FleetRules.RETIREMENT, d -> d.fleet.set(STEAM, new Holding(3, 0, 1))),
        in(FleetRules.BUILD_LIMIT, d -> d.set("generators.wind.max_new_units=1")),
        in(FleetRules.FIXED_BUILD, d -> d.set("build.wind=3")),
        in(FleetRules.PLANNING_MARGIN, d -> d.set("system.planning_margin=2.1")),
        in(MaintenanceRules.AVAILABLE_UNITS, d -> d.out[1] = 5),
        in(MaintenanceRules.ENOUGH_MAINTENANCE, d -> d.out[1] = 0),
        in(MaintenanceRules.MAINTENANCE_STATE, d -> d.out[3] = d.beginning[0] = 0),
        in(
            MaintenanceRules.CONTIGUOUS_MAINTENANCE,
            d -> d.set("generators.steam.maintenance_weeks=1.01")),
        in(MaintenanceRules.MAINTENANCE_CREWS, d -> d.out[1] = 2),
        in(PolicyRules.RPS, d -> d.set("policy.rps=0.2477")),
        in(PolicyRules.RPS, d -> d.rpsShortfall = 1),
        in(PolicyRules.CARBON_CAP, d -> d.set("policy.carbon_cap_mt=0.04367")),
        in(CostRules.COST, d -> d.set("system.wacc=0.01")),
        in(CostRules.COST, d -> d.costs.put(CostComponent.CONTRIBUTED, Double.NaN)));
  }

  static Stream<Planted> hourlyFaults() {
    return Stream.of(
        in(DispatchRules.NOT_NEGATIVE, d -> d.put(STEAM, Quantity.PRIMARY_DOWN_MW, 0, -0.02, 0, 0)),
        in(DispatchRules.UNUSED_QUANTITY, d -> d.put(WIND, Quantity.PRIMARY_UP_MW, 1, 0, 0, 0)),
        in(DispatchRules.UNUSED_QUANTITY, d -> d.set("maintenance.enabled=false")),
        in(BalanceRules.BALANCE, d -> d.put(WIND, Quantity.OUTPUT_MW, 40, 40.02, 40, 40)),
        in(BalanceRules.BALANCE, d -> d.put(WIND, Quantity.OUTPUT_MW, 40, Double.NaN, 40, 40)),
        in(
            BalanceRules.UNSERVED_ENERGY,
            d -> d.set("system.unserved_usd_per_mwh=null").unserved[2] = 1),
        in(DispatchRules.PROFILE, d -> d.put(WIND, Quantity.OUTPUT_MW, 40, 50.02, 40, 40)),
        in(
            DispatchRules.DERATED_CAPACITY,
            d -> d.inMeritOrder().set("generators.steam.maintenance_weeks=36.5")),
        in(CommitmentRules.INTEGER_UNITS, d -> d.put(STEAM, Quantity.UNITS_ON, 1.9, 1.9, 1.9, 1.9)),
        in(CommitmentRules.COMMITMENT_STATE, d -> d.put(STEAM, Quantity.STOPS, 1, 0, 0, 0)),
        in(
            CommitmentRules.MINIMUM_UP_TIME,
            d -> oneHourOff(d).put(STEAM, Quantity.UNITS_ON, 0, 0, 0, 1)),
        in(
            CommitmentRules.MINIMUM_DOWN_TIME,
            d -> oneHourOff(d).set("generators.steam.min_down_hours=3.1")),
        in(
            CommitmentRules.MAXIMUM_OUTPUT,
            d -> d.put(STEAM, Quantity.OUTPUT_MW, 186, 186, 186, 186)),
        in(
            CommitmentRules.MINIMUM_OUTPUT,
            d ->
                d.set("generators.steam.min_output_share=0.6")
                    .put(STEAM, Quantity.SECONDARY_DOWN_MW, 1, 0, 0, 0)),
        in(CommitmentRules.RAMP_UP, d -> d.put(STEAM, Quantity.OUTPUT_MW, 151, 120, 100, 70)),
        in(CommitmentRules.RAMP_DOWN, d -> d.put(STEAM, Quantity.OUTPUT_MW, 70, 100, 120, 151)),
        in(
            ReserveRules.RESERVE_CAPABILITY,
            d -> d.put(STEAM, Quantity.PRIMARY_DOWN_MW, 0, 11, 0, 0)),
        in(
            ReserveRules.RESERVE_CAPABILITY,
            d -> d.put(BATTERY, Quantity.SECONDARY_DOWN_MW, 0, 21, 0, 0)),
        in(CommitmentRules.QUICK_START, d -> d.put(STEAM, Quantity.QUICK_START_MW, 20, 21, 20, 20)),
        in(
            ReserveRules.RESERVE_REQUIREMENT,
            d -> d.set("reserves.primary_up.by_generator.wind.output_share=0.001")),
        in(
            ReserveRules.RESERVE_REQUIREMENT,
            d -> d.set("reserves.primary_down.demand_share=0.001")),
        in(
            ReserveRules.RESERVE_REQUIREMENT,
            d -> d.set("reserves.secondary_down.capacity_share=0.001")),
        in(ReserveRules.RESERVE_REQUIREMENT, d -> d.set("reserves.offline_share=0.49")),
        in(ReserveRules.RESERVE_REQUIREMENT, d -> d.set("reserves.tertiary.fixed_mw=10.02")),
        in(
            ReserveRules.RESERVE_SHORTFALL,
            d -> d.set("reserves.shortfall_usd_per_mwh=null").shortfall[0] = 1),
        in(StorageRules.STORAGE_STATE, d -> d.set("generators.battery.round_trip_efficiency=0.79")),
        in(StorageRules.STORAGE_POWER, d -> d.put(BATTERY, Quantity.PRIMARY_DOWN_MW, 11, 0, 0, 0)),
        in(StorageRules.STORAGE_POWER, d -> d.put(BATTERY, Quantity.PRIMARY_UP_MW, 0, 13, 0, 0)),
        in(StorageRules.STORAGE_POWER, d -> d.put(BATTERY, Quantity.OUTPUT_MW, 11, 0, 0, 0)),
        in(StorageRules.STORAGE_ENERGY, d -> d.put(BATTERY, Quantity.PRIMARY_UP_MW, 0, 0, 1, 0)),
        in(StorageRules.STORAGE_ENERGY, d -> d.set("generators.battery.storage_hours=0.39")),
        in(DispatchRules.EMPTY_STORE, d -> d.set("generators.battery.storage_hours=0")),
        in(DispatchRules.ENERGY_LIMIT, d -> d.set("generators.steam.energy_profile=drought")));
  }

  @ParameterizedTest
  @MethodSource({"fleetFaults", "hourlyFaults"})
  void catchesAPlantedFault(Planted fault) throws Exception {
    EditableSchedule schedule = new EditableSchedule();
    fault.spoil().accept(schedule);

    assertThat(schedule.audit()).extracting(Violation::rule).contains(fault.rule().title());
  }

  @Test
  void everyRuleHasAPlantedFault() throws Exception {
    List<Rule> rules = new ArrayList<>();
    for (String file : Path.of("src/main/java/org/headroom/audit/internal").toFile().list()) {
      for (Field field :
          Class.forName(Rule.class.getPackageName() + "." + file.replace(".java", ""))
              .getDeclaredFields()) {
        if (field.getType() == Rule.class) {
          rules.add((Rule) field.get(null));
        }
      }
    }
    assertThat(
            Stream.of(
                    fleetFaults().map(Planted::rule),
                    hourlyFaults().map(Planted::rule),
                    GridAuditTest.faults().map(GridAuditTest.Planted::rule),
                    PathwayAuditTest.faults().map(PathwayAuditTest.Planted::rule))
                .flatMap(each -> each))
        .hasSameElementsAs(rules);
  }

  @Test
  void passesTheUnspoiledSchedule() throws Exception {
    assertThat(new EditableSchedule().audit()).isEmpty();
    assertThat(new EditableSchedule().inMeritOrder().audit()).isEmpty();
    assertThat(
            new EditableSchedule()
                .set("policy.rps=0.2476")
                .set("policy.carbon_cap_mt=0.04368")
                .set("build.wind=2")
                .audit())
        .isEmpty();
    assertThat(
            new EditableSchedule()
                .set(
                    "years=[{\"timeseries\":\"timeseries.csv\"},{\"timeseries\":\"timeseries.csv\"}]")
                .audit())
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CONTRIBUTED")
  void recomputesEachCost(CostComponent component) throws Exception {
    EditableSchedule schedule = new EditableSchedule();
    schedule.costs.merge(component, 100.0, Double::sum);

    assertThat(schedule.audit())
        .singleElement()
        .extracting(Violation::message)
        .asString()
        .startsWith(component.key());
  }

  @Test
  void pricesStartsAndSlacks() throws Exception {
    EditableSchedule schedule =
        oneHourOff(new EditableSchedule())
            .set("policy.rps_shortfall_usd_per_mwh=7")
            .set("commitment.min_up_down=false");
    schedule
        .put(STEAM, Quantity.QUICK_START_MW, 20, 20, 20, 0)
        .put(WIND, Quantity.OUTPUT_MW, 40, 40, 39, 40);
    schedule.shortfall[3] = 20;
    schedule.unserved[2] = 1;
    schedule.rpsShortfall = 3;
    // 168 starts of 100 MMBtu, and 168 more unit-hours of 50.
    schedule.costs.merge(CostComponent.FUEL, 168 * 150 * 3.0, Double::sum);
    schedule.costs.merge(CostComponent.CARBON, 168 * 150 * 0.05 * 10, Double::sum);
    schedule.costs.put(CostComponent.STARTS, 168_000.0);
    schedule.costs.put(CostComponent.UNSERVED, 168 * 50_000.0);
    schedule.costs.put(CostComponent.RESERVE_SHORTFALL, 168 * 20 * 50_000.0);
    schedule.costs.put(CostComponent.RPS_SHORTFALL, 21.0);

    assertThat(schedule.audit()).isEmpty();
  }

  @Test
  void allowsFractionsOnlyBelowTheRelaxationLimit() throws Exception {
    EditableSchedule schedule =
        new EditableSchedule().put(STEAM, Quantity.UNITS_ON, 1.9, 1.9, 1.9, 1.9);

    assertThat(schedule.set("commitment.relax_below_mw=31").audit())
        .extracting(Violation::rule)
        .doesNotContain("integer units");
    assertThat(schedule.set("commitment.relax_below_mw=30").audit())
        .extracting(Violation::rule)
        .contains("integer units");
  }

  @Test
  void saysWhereAndByHowMuch() throws Exception {
    assertThat(new EditableSchedule().put(STEAM, Quantity.QUICK_START_MW, 20, 21.5, 20, 20).audit())
        .contains(
            new Violation("quick start", "steam, block 3, hour 2: 21.5 exceeds 20 by 1.5 MW"));
  }
}
