package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.headroom.api.formulation.BlockScope;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Expression;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.examples.imports.Imports;
import org.headroom.formulation.internal.Formulation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The example family that buys energy over a link, through the real planner and audit. */
class ContributedSupplyTest extends RigTest {
  /** 250 MW all year. A unit of 100 MW costs 5 M$ a year, and 40 $/MWh to run. */
  private static final CaseFiles FLAT =
      CaseFiles.ofText(
          Map.of(
              "generators.csv",
                  "name,max_new_units,unit_mw,capital_usd_per_kw,life_years,variable_om_usd_per_mwh\ngas,3,100,1000,20,40\n",
              "timeseries.csv", "demand_mw\n" + "250\n".repeat(24),
              "scenario.json", "{\"system\": {\"wacc\": 0}, \"solve\": {\"gap\": 0}}"));

  private static final String LINK =
      "{'families':{'imports':{'max_mw':500,'link_usd_per_mw_year':20000,'price_usd_per_mwh':45}}}";

  /** The same demand in the south, and a line to it from the north that carries at most 10 MW. */
  private static final CaseFiles ZONES =
      CaseFiles.ofText(
          Map.of(
              "generators.csv",
                  "name,zone,max_new_units,unit_mw,capital_usd_per_kw,life_years,variable_om_usd_per_mwh\ngas,south,3,100,1000,20,40\n",
              "zones.csv", "zone,demand\nnorth,\nsouth,south_mw\n",
              "lines.csv", "name,from,to,capacity_mw\ntie,north,south,10\n",
              "timeseries.csv", "south_mw\n250\n250\n",
              "scenario.json", "{\"system\": {\"wacc\": 0}, \"solve\": {\"gap\": 0}}"));

  private final Imports imports = new Imports();
  private Formulation formulation;
  private PlanAuditor auditor;
  private MilpPlanner planner;

  @BeforeEach
  void deploy() {
    formulation = new Formulation();
    auditor = new PlanAuditor();
    planner = new MilpPlanner(formulation, auditor);
    formulation.addFamily(imports);
    auditor.addRule(imports);
    planner.addSolver(rig.highs);
  }

  private Plan plan(Study study) {
    return Rig.audited(study, planner.plan(study, null, new PlanMonitor() {}));
  }

  /** The last 50 MW cost 22.52 M$ from a third unit, and 1 + 19.71 M$ over the link. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'solve':{'method':'monolithic'}}",
        "{'system':{'unserved_usd_per_mwh':null},'generators':{'gas':{'max_new_units':2}}}"
      })
  void theLinkReplacesTheThirdUnit(String scenario) {
    Plan plan = plan(Rig.inline(FLAT, LINK, scenario));

    Contribution own = plan.schedule().contributions().get(0);
    assertThat(plan.schedule().totalCostUsd()).isCloseTo(100_790_000, within(1.0));
    assertThat(plan.schedule().breakdown().byClusterUsd().get(0))
        .isCloseTo(80_080_000, within(1.0));
    assertThat(own.costUsd()).isCloseTo(20_710_000, within(1.0));
    assertThat(own.figures().get("link_mw")).isCloseTo(50, within(1e-6));
    assertThat(own.at(Contribution.SUPPLY, 0, 7)).isCloseTo(50, within(1e-6));
    assertThat(own.at("unused_mw", 0, 7)).isCloseTo(0, within(1e-6));
    assertThat(plan.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void bothMethodsAgreeUnderAnRps(int seed) {
    String scenario =
        "{'system':{'unserved_usd_per_mwh':3000},'policy':{'rps':0.3,'rps_shortfall_usd_per_mwh':80},"
            + "'families':{'imports':{'max_mw':60,'link_usd_per_mw_year':1000,'price_usd_per_mwh':15}}}";

    Plan decomposed = plan(Rig.inline(RandomSystem.of(seed), scenario));
    Plan monolithic =
        plan(Rig.inline(RandomSystem.of(seed), scenario, Rig.by("highs", "monolithic")));

    assertThat(decomposed.schedule().contributions().get(0).costUsd()).isPositive();
    assertThat(decomposed.lowerBoundUsd())
        .isLessThanOrEqualTo(monolithic.schedule().totalCostUsd() * (1 + 1e-7));
    assertThat(monolithic.lowerBoundUsd())
        .isLessThanOrEqualTo(decomposed.schedule().totalCostUsd() * (1 + 1e-7));
  }

  @Test
  void theLinkSuppliesOnlyItsOwnZone() {
    Study study = Rig.inline(ZONES, LINK, "{'families':{'imports':{'zone':'south'}}}");
    Schedule south = plan(study).schedule();
    Schedule north =
        plan(Rig.inline(ZONES, LINK, "{'families':{'imports':{'zone':'north'}}}")).schedule();
    Contribution own = south.contributions().get(0);

    assertThat(south.totalCostUsd()).isCloseTo(100_790_000, within(1.0));
    assertThat(own.supplyMw(study.grid(), 1, 0, 1)).isCloseTo(50, within(1e-6));
    assertThat(north.totalCostUsd()).as("three units").isCloseTo(102_600_000, within(1.0));

    Series mw = Series.of(50, 50);
    Contribution moved =
        new Contribution(
            own.family(),
            own.costUsd(),
            own.figures(),
            List.of(Map.of(Contribution.SUPPLY, mw, Contribution.supplyColumn(0), mw)));
    Schedule bad =
        new Schedule(
            south.fleet(),
            south.blocks(),
            south.rpsShortfallMwh(),
            south.costsUsd(),
            south.breakdown(),
            List.of(moved),
            south.features(),
            south.newLineMw(),
            south.policyShortfalls(),
            List.of());
    assertThat(auditor.audit(study, bad)).extracting(Violation::rule).contains("balance");
  }

  @Test
  void supplyToNoZoneInParticularIsRefusedAmongSeveral() {
    formulation.addFamily(
        new ConstraintFamily() {
          @Override
          public String name() {
            return "anywhere";
          }

          @Override
          public void block(BlockScope scope) {
            scope.supply(0, Expression.constant(1));
          }
        });

    assertThatThrownBy(() -> plan(Rig.inline(ZONES)))
        .hasMessageContainingAll("anywhere", "without naming a zone");
  }

  @Test
  void aFamilyWithNoRuleIsNamedAsUnchecked() {
    auditor.removeRule(imports);

    assertThat(plan(Rig.inline(FLAT, LINK)).warnings())
        .singleElement()
        .asString()
        .contains("did not check", "\"imports\"");
  }

  @Test
  void theFamilysOwnRuleCatchesAPlanBeyondItsLimit() {
    Study study = Rig.inline(FLAT, LINK);
    Schedule good = plan(study).schedule();
    Contribution own = good.contributions().get(0);
    Contribution narrow =
        new Contribution(own.family(), own.costUsd(), Map.of("link_mw", 40.0), own.hourly());
    Schedule bad =
        new Schedule(
            good.fleet(),
            good.blocks(),
            good.rpsShortfallMwh(),
            good.costsUsd(),
            good.breakdown(),
            List.of(narrow),
            good.features());

    assertThat(auditor.audit(study, bad))
        .extracting(Violation::rule)
        .containsOnly("imports")
        .hasSize(11);
  }

  @Test
  void aBoundStudyNoticesThatItsFamilyIsGone() throws Exception {
    Study bound = formulation.bind(Rig.inline(FLAT, LINK));
    formulation.removeFamily(imports);

    assertThatThrownBy(() -> plan(bound)).hasMessageContaining("imports was withdrawn");
  }
}
