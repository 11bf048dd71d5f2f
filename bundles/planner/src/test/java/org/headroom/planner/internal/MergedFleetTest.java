package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Violation;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.clustering.internal.FleetClusterer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A merged fleet costs what its rows do, wherever merging can lose nothing. */
class MergedFleetTest extends RigTest {
  private double cost(SmallCase small) throws BadInputException {
    Study study = small.study();
    assertThat(new PlanAuditor().auditClusters(study)).isEmpty();
    return rig.plan(study).schedule().totalCostUsd();
  }

  @Test
  void eachUnitPaysItsOwnStart() throws BadInputException {
    SmallCase fleet =
        new SmallCase()
            .demand(400, 0)
            .row("small", "technology=t units=2 unit_mw=20 min_output_share=0.5 start_cost_usd=100")
            .row(
                "large",
                "technology=t units=1 unit_mw=360 min_output_share=0.5 start_cost_usd=1800");
    // All three start once in each of 4,380 cycles.
    assertThat(cost(fleet)).isCloseTo(4380 * (2 * 100 + 1800), within(1.0));
  }

  @Test
  void aFastMemberDoesNotLiftTheRampOfASlowOne() throws BadInputException {
    SmallCase fleet =
        new SmallCase()
            .demand(0, 200)
            .row("slow", "technology=t units=1 ramp_share_per_hour=0.2")
            .row("fast", "technology=t units=1 ramp_share_per_hour=4")
            .row("backup", "units=1 unit_mw=200 variable_om_usd_per_mwh=50");
    // The pair climbs 20 + 100 MW, and the backup gives the other 80.
    assertThat(cost(fleet)).isCloseTo(4380 * 80 * 50, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void unitsAlikePerMwThatRunFlatOutCostTheSameMergedAndApart(int seed) throws BadInputException {
    Random random = new Random(seed * 7919L);
    double[] perMw = random.doubles(4, 0.1, 2).toArray();
    SmallCase fleet =
        new SmallCase().set("operations=" + (seed % 4 == 0 ? "merit_order" : "unit_commitment"));
    double total = 0;
    for (int i = 0; i < 2 + seed % 3; i++) {
      int units = 1 + random.nextInt(3);
      int mw = 10 + random.nextInt(600);
      total += units * mw;
      fleet.row(
          "g" + i,
          "technology=t fuel=gas heat_rate_mmbtu_per_mwh=8 min_output_share=0.4 fixed_om_usd_per_kw_year=20"
              + " units="
              + units
              + " unit_mw="
              + mw
              + " no_load_fuel_mmbtu_per_hour="
              + perMw[0] * mw
              + " start_fuel_mmbtu="
              + perMw[1] * mw
              + " start_cost_usd="
              + 50 * perMw[2] * mw
              + " variable_om_usd_per_mwh="
              + perMw[3]);
    }
    fleet.demand(total, total, 0).set("policy.carbon_price_usd_per_t=30");
    assertThat(fleet.study().clusters()).hasSize(1);
    double merged = cost(fleet);
    assertThat(merged).isCloseTo(cost(fleet.set("clustering=none")), withinPercentage(1e-5));
  }

  @Test
  void maintenanceCostIsAveragedByCount() throws BadInputException {
    SmallCase fleet =
        new SmallCase()
            .demand(10)
            .row(
                "small",
                "technology=t units=3 unit_mw=10 maintenance_weeks=2 maintenance_usd_per_unit_week=100")
            .row(
                "large",
                "technology=t units=1 unit_mw=90 maintenance_weeks=2 maintenance_usd_per_unit_week=900");
    assertThat(fleet.study().clusters().get(0).merged().get(Trait.MAINTENANCE_USD_PER_UNIT_WEEK))
        .isEqualTo(300);
  }

  @Test
  void warnsOnlyOfMembersThatDifferWidely() throws BadInputException {
    String row = "technology=t units=2 fuel=gas heat_rate_mmbtu_per_mwh=";
    FleetClusterer clusterer = new FleetClusterer();
    assertThat(clusterer.warnings(new SmallCase().row("a", row + 7).row("b", row + 8).study()))
        .isEmpty();
    SmallCase wide = new SmallCase().row("a", row + 7).row("b", row + 14);
    assertThat(clusterer.warnings(wide.study()))
        .singleElement()
        .asString()
        .contains("\"t\" (running cost in $/MWh from 28 to 56)");
    assertThat(clusterer.warnings(wide.set("clusters_per_technology=2").study())).isEmpty();
  }

  @Test
  void theAuditFindsAClusterThatIsNotItsRows() throws BadInputException {
    Study study =
        new SmallCase()
            .row("small", "technology=t units=1 unit_mw=20 start_cost_usd=200")
            .row("large", "technology=t units=1 unit_mw=80 start_cost_usd=800")
            .study();
    Cluster right = study.clusters().get(0);
    Generator merged = right.merged();
    Function<List<Cluster>, List<String>> audit =
        clusters ->
            new PlanAuditor()
                .auditClusters(new Study(study.scenario(), clusters, study.years())).stream()
                    .map(Violation::message)
                    .toList();

    Cluster byCapacity =
        new Cluster(
            merged.withTraits(merged.traits().with(Trait.START_COST_USD, 680)), right.members());
    assertThat(audit.apply(List.of(byCapacity)))
        .singleElement()
        .asString()
        .contains("start_cost_usd is 680, but its rows give 500", "averaged by capacity");
    assertThat(audit.apply(List.of(new Cluster(merged, right.members().subList(0, 1)))))
        .contains("t: it has 2 units, but its rows have 1");
    assertThat(audit.apply(List.of(right, right))).contains("t: the row small is counted twice");
    assertThat(rig.plan(new Study(study.scenario(), List.of(byCapacity), study.years())).warnings())
        .anyMatch(warning -> warning.contains("will fail its audit"));
  }
}
