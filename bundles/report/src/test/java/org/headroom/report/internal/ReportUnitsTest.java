package org.headroom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.report.internal.Browser.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.api.model.Year;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Result;
import org.headroom.results.internal.ResultStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages of very small and very large systems, and of negative figures. */
class ReportUnitsTest {
  private static Browser browser;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  /**
   * Opens the plan of one new unit, which gives its size and then half of it, 4,380 times a year.
   * Each MWh has 100 $ and 0.5 t, with this sign. A block of weight 0 has other demand.
   */
  private void open(double mw, int sign, double... otherDemand) throws IOException {
    Traits traits = Traits.NONE.with(Trait.UNIT_MW, mw).with(Trait.HEAT_RATE_MMBTU_PER_MWH, 10);
    Fuel fuel = new Fuel("oil", sign * 10, sign * 0.05);
    Generator unit =
        new Generator("engine", "engine", fuel, null, null, 0, 1, false, false, null, traits);
    Series demand = Series.of(mw, mw / 2);
    Year year =
        new Year(
            1,
            List.of(
                new Block(1, 4380, demand, Map.of()),
                new Block(2, 0, Series.of(otherDemand), Map.of())));
    Schedule schedule =
        new Schedule(
            List.of(new Holding(0, 1, 0)),
            List.of(giving(demand), giving(Series.of(0, 0))),
            List.of(0.0),
            Map.of(CostComponent.FUEL, sign * 657_000 * mw));
    Plan plan =
        new Plan(
            Plan.Status.OPTIMAL,
            schedule,
            schedule.totalCostUsd(),
            "paper",
            1,
            List.of(),
            List.of());
    Result other = new Synthetic(List.of("gas"), 1, 1).infeasible("");
    Study study =
        new Study(
            other.study().scenario(), List.of(new Cluster(unit, List.of(unit))), List.of(year));
    ResultStore store = new ResultStore();
    store.addPublisher(new PlanReport());
    assertThat(
            store.write(
                new Result(other.provenance(), study, new Outcome.Planned(plan), null), folder))
        .isEmpty();
    browser.open(folder);
  }

  private static BlockSchedule giving(Series mw) {
    ClusterSchedule engine =
        new ClusterSchedule(
            0, 0, Map.of(Quantity.OUTPUT_MW, mw, Quantity.UNITS_ON, Series.of(1, 1)));
    return new BlockSchedule(List.of(engine), Series.of(0, 0), Map.of());
  }

  @Test
  void aMicrogridIsInKilowatts() throws IOException {
    open(0.002, 1, 0, 0);
    assertThat(browser.texts("h1")).containsExactly("Build 2 kW, for $1,314 a year in all");
    assertThat(browser.texts(".cards .figure")).contains("6.57 t", "0 MWh");
    assertThat(browser.texts(".sheet thead th")).contains("New (kW)", "Output (MWh)", "CO₂ (t)");
    browser.showNumbers("Dispatch");
    assertThat(browser.column("Dispatch", "engine (kW)")).containsExactly("2.0000", "1.0000");
  }

  @Test
  void aTerawattIsInGigawatts() throws IOException {
    open(1e6, 1, 0, 0);
    assertThat(browser.texts("h1"))
        .containsExactly("Build 1,000 GW, for $657 billion a year in all");
    browser.showNumbers("Energy");
    assertThat(browser.column("Energy", "Output (TWh/year)")).containsExactly("6,570");
    browser.showNumbers("Dispatch");
    assertThat(browser.column("Dispatch", "engine (GW)")).containsExactly("1,000.00", "500.00");
  }

  @Test
  void negativeFiguresShowAndABlockOfNoWeightIsNoPartOfTheYear() throws IOException {
    open(200, -1, -80, 300);
    assertThat(browser.texts(".cards dd"))
        .contains("−$131.4 million", "−$100 per MWh of demand", "−0.657 Mt");
    assertThat(browser.texts(figure("Dispatch") + " h3"))
        .containsExactly("Dispatch: Block 2 (weight 0)");
    assertThat(
            browser.strings(
                """
                const { min, max } = charts.get(document.querySelector(arguments[0])).getOption().yAxis[0];
                return [min, max]
                """,
                figure("Dispatch") + " .plot"))
        .containsExactly("-80", "300");
    browser.showNumbers("Net load duration");
    assertThat(browser.column("Net load duration", "Demand (MW)")).containsOnly("200.00", "100.00");
  }
}
