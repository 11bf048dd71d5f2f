package org.headroom.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.audit.internal.EditableGrid.AB;
import static org.headroom.audit.internal.EditableGrid.AC;
import static org.headroom.audit.internal.EditableGrid.BATTERY;
import static org.headroom.audit.internal.EditableGrid.BC;
import static org.headroom.audit.internal.EditableGrid.CHP;
import static org.headroom.audit.internal.EditableGrid.DAM;
import static org.headroom.audit.internal.EditableGrid.GAS;
import static org.headroom.audit.internal.EditableGrid.LINK;
import static org.headroom.audit.internal.EditableGrid.SOLAR;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class GridAuditTest {
  record Planted(Rule rule, String what, Consumer<EditableGrid> spoil) {
    @Override
    public String toString() {
      return rule.title() + ": " + what;
    }
  }

  private static Planted in(Rule rule, String what, Consumer<EditableGrid> spoil) {
    return new Planted(rule, what, spoil);
  }

  private static Planted in(Rule rule, String... settings) {
    return in(rule, String.join(" ", settings), grid -> grid.set(settings));
  }

  static Stream<Planted> faults() {
    return Stream.of(zoneFaults(), lineFaults(), plantFaults(), storageFaults(), policyFaults())
        .flatMap(each -> each);
  }

  private static Stream<Planted> zoneFaults() {
    return Stream.of(
        in(ShapeRules.SHAPE, "a line is missing", g -> g.newLineMw.remove(LINK)),
        in(ShapeRules.SHAPE, "an hour is missing", g -> g.backward[AC] = new double[1]),
        in(ShapeRules.SHAPE, "an unknown policy", g -> g.shortfalls.put("other", 0.0)),
        in(ShapeRules.SHAPE, "system.demand_response=[]"),
        in(
            BalanceRules.BALANCE,
            "right in total, but in the wrong zone",
            g -> g.withoutPolicies().set("generators.chp.zone=c")),
        in(
            BalanceRules.BALANCE,
            "losses",
            g -> g.withoutPolicies().set("lines.ab.loss_share=0.101")),
        in(
            BalanceRules.UNSERVED_ENERGY,
            "the total is not the zones'",
            g -> g.charge(CostComponent.UNSERVED, 30_000).totalUnserved[0] = 1),
        in(
            BalanceRules.DEMAND_RESPONSE,
            "system.demand_response=[{\"share\":0.054,\"usd_per_mwh\":100},{\"share\":0.5,\"usd_per_mwh\":0}]"),
        in(
            BalanceRules.DEMAND_GIVEN_UP,
            "a zone exports what it sheds",
            g -> {
              g.withoutPolicies()
                  .put(CHP, Quantity.OUTPUT_MW, 10, 7)
                  .set("generators.chp.min_output_share=0");
              g.forward[LINK][1] += 1;
              g.secondStep[2][1] = 0.5;
              g.unserved[2][1] = 1;
              g.totalUnserved[1] += 1;
              g.put(DAM, Quantity.OUTPUT_MW, 4, 3.5);
              g.damSpill[0][1] += 0.5;
              g.damSpill[1][1] += 0.5;
              g.charge(CostComponent.UNSERVED, 30_000).charge(CostComponent.TRANSMISSION, 60);
            }));
  }

  private static Stream<Planted> lineFaults() {
    return Stream.of(
        in(LineRules.LINE_EXPANSION, "lines.ab.max_new_mw=19.98"),
        in(LineRules.LINE_EXPANSION, "negative", g -> g.newLineMw.set(AC, -1.0)),
        in(LineRules.LINE_LIMIT, "lines.ab.capacity_mw=39.98", "lines.ab.reverse_capacity_mw=50"),
        in(LineRules.LINE_LIMIT, "lines.bc.reverse_capacity_mw=19.98"),
        in(
            LineRules.LINE_LIMIT,
            "both ways at once",
            g -> {
              g.forward[AC][0] += 5.01;
              g.backward[AC][0] += 5.01;
            }),
        in(
            DispatchRules.NOT_NEGATIVE,
            "a flow",
            g -> {
              g.forward[BC][0] -= 1;
              g.backward[BC][0] -= 1;
            }),
        in(LineRules.ONE_WAY, "lines.bc.one_way=true"),
        in(DcFlowRules.DC_FLOW, "lines.ac.reactance=2.01"),
        in(DcFlowRules.DC_FLOW, "lines.link.reactance=1"),
        in(FleetRules.FIXED_BUILD, "a line", g -> g.withFixedBuild().set("build_lines_mw.ab=21")));
  }

  private static Stream<Planted> plantFaults() {
    return Stream.of(
        in(CommitmentRules.INTEGER_UNITS, "generators.solar.divisible=false"),
        in(CommitmentRules.INTEGER_UNITS, "maintenance", g -> g.withGasOut(0.5)),
        in(FleetRules.BUILD_LIMIT, "generators.solar.max_new_units=2.49"),
        in(FleetRules.KEPT_UNITS, "generators.chp.divisible=true", "generators.chp.units=1.2"),
        in(FleetRules.FIXED_BUILD, "a fraction", g -> g.withFixedBuild().set("build.solar=2.6")),
        in(
            CommitmentRules.AVAILABILITY,
            "committed",
            g -> g.withoutPolicies().set("generators.gas.availability=half")),
        in(
            CommitmentRules.AVAILABILITY,
            "with reserves",
            g ->
                g.set("generators.gas.primary_reserve_share=1")
                    .put(GAS, Quantity.PRIMARY_UP_MW, 0, 41)),
        in(
            CommitmentRules.AVAILABILITY,
            "in merit order, derated",
            g -> g.inMeritOrder().set("generators.gas.maintenance_weeks=13.1")),
        in(CommitmentRules.MINIMUM_OUTPUT, "generators.chp.must_run=false"),
        in(CommitmentRules.MINIMUM_OUTPUT, "generators.chp.min_output_share=0.51"),
        in(
            CommitmentRules.MUST_RUN,
            "a unit is off",
            g -> g.set("generators.chp.units=2").hold(CHP, 2, 0, 0, 0)),
        in(
            CommitmentRules.MUST_RUN,
            "curtailment",
            g -> g.withoutPolicies().set("generators.solar.units=0.1").hold(SOLAR, 0.1, 2.5, 0, 0)),
        in(
            CommitmentRules.MUST_RUN,
            "in merit order",
            g -> g.inMeritOrder().set("generators.chp.min_output_share=0.51")),
        in(CostRules.COST, "fuels.methane.price_series=half"));
  }

  private static Stream<Planted> storageFaults() {
    return Stream.of(
        in(StorageRules.STORAGE_STATE, "generators.battery.self_discharge_share_per_hour=0.101"),
        in(StorageRules.STORAGE_STATE, "generators.dam.inflow=sun"),
        in(StorageRules.STORAGE_STATE, "spill", g -> g.damSpill[0][0] = 2.02),
        in(StorageRules.STORAGE_POWER, "generators.battery.charge_share=0.499"),
        in(StorageRules.STORAGE_POWER, "generators.battery.charge_share=0"),
        in(
            StorageRules.STORAGE_POWER,
            "a reservoir's downward reserve",
            g ->
                g.set("generators.dam.primary_reserve_share=1")
                    .put(DAM, Quantity.PRIMARY_DOWN_MW, 4.02, 0)),
        in(
            StorageRules.STORAGE_ENERGY,
            "too little energy capacity",
            g ->
                g.hold(BATTERY, 0, 2, 0, 5.9)
                    .charge(CostComponent.CAPITAL, -4100 * 5)
                    .charge(CostComponent.FIXED_OM, -4100 * 2)),
        in(
            DispatchRules.UNUSED_QUANTITY,
            "spill with no inflow",
            g ->
                g.put(BATTERY, Quantity.SPILLED_MW, 0.9, 0)
                    .put(BATTERY, Quantity.STORED_MWH, 26 - 0.9 / 0.19, 20 - 0.81 / 0.19)),
        in(DispatchRules.UNUSED_QUANTITY, "a start level", g -> g.startMwh[BATTERY][0] = 20),
        in(FleetRules.STORAGE_DURATION, "generators.battery.max_storage_hours=1.49"),
        in(FleetRules.STORAGE_DURATION, "an existing store grows", g -> g.hold(DAM, 1, 0, 0, 1)),
        in(
            FleetRules.FIXED_BUILD,
            "energy capacity",
            g -> g.withFixedBuild().set("build_storage_mwh.battery=31")),
        in(SeasonalRules.SEASONAL_LEVEL, "generators.dam.storage_hours=29.95"),
        in(SeasonalRules.SEASONAL_LEVEL, "below 0", g -> g.raiseDam(0, -501).raiseDam(1, -501)),
        in(SeasonalRules.SEASONAL_CYCLE, "energy from nowhere", g -> g.raiseDam(1, 0.1)));
  }

  private static Stream<Planted> policyFaults() {
    return Stream.of(
        in(PolicyRules.RPS, "policy.rps=0.0754"),
        in(PolicyRules.RPS, "generators.dam.renewable=false"),
        in(NamedPolicyRules.CO2_CAP, "policies.cap.value=0.002999"),
        in(NamedPolicyRules.CO2_RATE, "policies.rate.value=0.62"),
        in(NamedPolicyRules.CO2_RATE, "policies.rate.value=0.5978", "policies.rate.gross=true"),
        in(NamedPolicyRules.ENERGY_SHARE, "policies.share.value=0.1371"),
        in(
            NamedPolicyRules.ENERGY_SHARE,
            "policies.share.value=0.205",
            "policies.share.gross=true"),
        in(NamedPolicyRules.ENERGY_SHARE, "policies.share.generators=solar"),
        in(NamedPolicyRules.MINIMUM_CAPACITY, "policies.floor.value=30.02"),
        in(NamedPolicyRules.MAXIMUM_CAPACITY, "policies.ceiling.value=44.98"),
        in(NamedPolicyRules.HOURLY_MARGIN, "policies.hard_margin.value=0.501"),
        in(NamedPolicyRules.HOURLY_MARGIN, "policies.priced_margin.value=0.001"),
        in(
            NamedPolicyRules.HOURLY_MARGIN,
            "a unit on maintenance is not firm",
            g -> g.withGasOut(1).set("policies.hard_margin.value=0.501")),
        in(NamedPolicyRules.HOURLY_MARGIN, "generators.solar.capacity_credit=0.49"),
        in(
            NamedPolicyRules.POLICY_SHORTFALL,
            "of a hard policy",
            g -> g.shortfalls.put("share", 1.0)),
        in(
            NamedPolicyRules.POLICY_SHORTFALL,
            "under a fixed build",
            g ->
                g.withFixedBuild()
                    .charge(CostComponent.POLICY_SHORTFALL, 5000)
                    .shortfalls
                    .put("floor", 5.0)),
        in(
            NamedPolicyRules.POLICY_SHORTFALL,
            "negative",
            g ->
                g.set("policies.cap.value=1")
                    .charge(CostComponent.POLICY_SHORTFALL, -3010)
                    .shortfalls
                    .put("cap", -1.0)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesJustTheRuleThatIsBroken(Planted fault) throws Exception {
    EditableGrid grid = new EditableGrid();
    fault.spoil().accept(grid);

    List<Violation> found = grid.audit();
    assertThat(found)
        .as("%s", found)
        .extracting(Violation::rule)
        .containsOnly(fault.rule().title());
  }

  @Test
  void passesTheUnspoiledSchedule() throws Exception {
    assertThat(new EditableGrid().audit()).isEmpty();
    assertThat(new EditableGrid().inMeritOrder().audit()).isEmpty();
    assertThat(new EditableGrid().withoutPolicies().audit()).isEmpty();
    assertThat(new EditableGrid().withGasOut(1).set("generators.gas.must_run=true").audit())
        .isEmpty();
    assertThat(new EditableGrid().withFixedBuild().set("policies.ceiling.value=1").audit())
        .isEmpty();
    assertThat(
            new EditableGrid()
                .set(
                    "years=[{\"timeseries\":\"timeseries.csv\"},{\"timeseries\":\"timeseries.csv\"}]")
                .audit())
        .isEmpty();
  }

  @Test
  void aGrossPolicyCountsWastedEnergyAsUsed() throws Exception {
    assertThat(
            new EditableGrid()
                .set("policies.rate.value=0.5979", "policies.rate.gross=true")
                .set("policies.share.value=0.2049", "policies.share.gross=true")
                .audit())
        .isEmpty();
  }

  @Test
  void divisiblePlantCommitsAndRetiresFractions() throws Exception {
    EditableGrid grid =
        new EditableGrid()
            .withoutPolicies()
            .set("generators.gas.can_retire=true")
            .hold(GAS, 1.75, 0, 0.25, 0)
            .put(GAS, Quantity.UNITS_ON, 1.5, 1.5);

    assertThat(grid.audit()).extracting(Violation::rule).containsOnly("integer units");
    assertThat(grid.set("generators.gas.divisible=true").audit()).isEmpty();
    assertThat(new EditableGrid().withGasOut(0.5).set("generators.gas.divisible=true").audit())
        .isEmpty();
  }

  /** An error that passes in one hour's level is twenty times as large after the block's copies. */
  @Test
  void allowsForRoundOffThatAWeightMultiplies() throws Exception {
    EditableGrid grid = new EditableGrid();
    grid.damMwh[1][1] += 0.001;

    assertThat(grid.audit()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CONTRIBUTED")
  void recomputesEachCost(CostComponent component) throws Exception {
    assertThat(new EditableGrid().charge(component, 10).audit())
        .singleElement()
        .extracting(Violation::message)
        .asString()
        .startsWith(component.key());
  }

  @Test
  void chargesLinesAndPoliciesToTheYearAndToNoCluster() throws Exception {
    EditableGrid grid = new EditableGrid();
    List<Double> byCluster = List.of(204_000.0, 0.0, 1_250_000.0, 410_300.0, 0.0);
    CostBreakdown right = new CostBreakdown(byCluster, List.of(2_118_920.0));

    assertThat(new PlanAuditor().breakdown(grid.study(), grid.schedule(1))).contains(right);
    grid.breakdown = new CostBreakdown(byCluster, List.of(1_918_920.0));
    assertThat(grid.audit())
        .containsExactly(new Violation("cost", "year 1: 1918920 should be 2118920 $"));
  }

  @Test
  void namesTheZoneTheLineAndThePolicy() throws Exception {
    EditableGrid grid = new EditableGrid().set("policies.ceiling.value=44", "lines.ac.reactance=3");
    grid.forward[AB][1] = 61;

    assertThat(grid.audit())
        .extracting(Violation::message)
        .contains(
            "zone b, block 1, hour 2: 92.35 should be 91.4 MW",
            "line ab forward, block 1, hour 2: 61 exceeds 60 by 1 MW",
            "the flow that circulates in the lines ab, bc, ac, block 1, hour 1: 4 should be 0 MW",
            "ceiling: 45 exceeds 44 by 1 MW");
  }

  @Test
  void membersOfAClusterAgreeOnTheirZoneFlagsAndPolicies() throws Exception {
    Study study = new EditableGrid().study();
    Generator gas = study.clusters().get(GAS).merged();
    Generator chp = study.clusters().get(CHP).merged();
    Study merged =
        new Study(study.scenario(), List.of(new Cluster(gas, List.of(gas, chp))), study.years())
            .withGrid(study.grid());

    assertThat(new PlanAuditor().auditClusters(study)).isEmpty();
    assertThat(new PlanAuditor().auditClusters(merged))
        .extracting(Violation::message)
        .contains(
            "gas: the row chp has another zone, tags, divisible, must_run, availability, inflow, seasonal or retire_year",
            "gas: only some of its rows are members of the policy rate");
  }
}
