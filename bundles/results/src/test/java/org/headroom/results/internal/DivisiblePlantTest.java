package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.headroom.results.internal.ResultChecks.assertFits;
import static org.headroom.results.internal.ResultChecks.audit;
import static org.headroom.results.internal.ResultChecks.planned;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Series;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.ZoneSchedule;
import org.headroom.api.results.Result;
import org.headroom.tables.Figures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fractional counts and demand response, in a system without zones. */
class DivisiblePlantTest {
  private final ResultStore store = ResultChecks.store();
  @TempDir Path folder;

  /**
   * Of a third of a unit, a tenth is on maintenance and the rest runs flat out. Response meets a
   * tenth of demand.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 1, 1000, 1e6})
  void keepsEnoughDigitsToAuditAtAnySize(double demandMw) throws Exception {
    double unitMw = 3 * demandMw;
    double units = demandMw / unitMw;
    Series response = Series.of(0.1 * demandMw);
    ClusterSchedule engine =
        new ClusterSchedule(
            0.1 * units,
            0,
            Map.of(
                Quantity.OUTPUT_MW,
                Series.of(0.9 * demandMw),
                Quantity.UNITS_ON,
                Series.of(0.9 * units)),
            0);
    BlockSchedule block =
        new BlockSchedule(
            List.of(engine),
            Series.of(0),
            Map.of(),
            List.of(new ZoneSchedule(Series.of(0), List.of(Series.of(0), response))),
            List.of());
    Result result =
        planned(
            Map.of(
                "generators.csv",
                "name,max_new_units,unit_mw,divisible,maintenance_weeks\nengine,1,"
                    + Figures.exact(unitMw)
                    + ",true,2\n",
                "timeseries.csv",
                "demand_mw\n" + demandMw + "\n"),
            new Schedule(
                List.of(new Holding(0, units, 0, 0)),
                List.of(block),
                List.of(0.0),
                Map.of(CostComponent.DEMAND_RESPONSE, 876 * demandMw * 20)),
            "system.demand_response=[{\"share\":0.1,\"usd_per_mwh\":10},{\"share\":0.1,\"usd_per_mwh\":20}]");
    store.write(result, folder);
    Schedule again = PlanDocuments.planOf(store.read(folder).result()).schedule();

    assertThat(audit(folder)).isEmpty();
    assertThat(again.fleet().get(0).built()).isEqualTo(units);
    assertThat(again.blocks().get(0).clusters().get(0).out() * unitMw)
        .isCloseTo(0.1 * demandMw, within(1e-9 * demandMw));
    assertThat(Files.readAllLines(folder.resolve("system.csv")).get(0))
        .endsWith(",response_1_mw,response_2_mw");
    assertThat(Files.readAllLines(folder.resolve("units.csv"))).hasSize(1);
    assertThat(folder.resolve("zones.csv")).doesNotExist();
    assertFits("trace", store.traceJson(result, 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 200})
  void aSummaryOf200ClustersIsShortAndStillAddsUp(int technologies) throws Exception {
    Random random = new Random(technologies);
    List<Holding> fleet =
        Stream.generate(() -> new Holding(0, 1 + random.nextInt(40) / 4.0, 0, 0))
            .limit(200)
            .toList();
    Result result =
        planned(
            Map.of(
                "generators.csv",
                IntStream.range(0, 200)
                    .mapToObj(g -> "g" + g + ",t" + g % technologies + ",20,true\n")
                    .collect(
                        Collectors.joining("", "name,technology,max_new_units,divisible\n", "")),
                "technologies.csv",
                IntStream.range(0, technologies)
                    .mapToObj(t -> "t" + t + ",4\n")
                    .collect(Collectors.joining("", "technology,unit_mw\n", "")),
                "timeseries.csv",
                "demand_mw\n1000\n"),
            new Schedule(
                fleet,
                List.of(
                    new BlockSchedule(
                        Collections.nCopies(
                            200,
                            new ClusterSchedule(0, 0, Map.of(Quantity.OUTPUT_MW, Series.of(5)))),
                        Series.of(0),
                        Map.of())),
                List.of(0.0),
                Map.of()),
            "operations=merit_order");
    List<String> build =
        store
            .summary(store.planJson(result))
            .lines()
            .dropWhile(line -> !line.startsWith("Build"))
            .takeWhile(line -> !line.isEmpty())
            .toList();

    assertThat(build).hasSize(1 + Math.min(technologies, 25));
    assertThat(build.get(0).contains("by technology")).isEqualTo(technologies == 5);
    assertThat(
            build.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.replaceAll(".* |,", "")))
                .sum())
        .isEqualTo(4 * fleet.stream().mapToDouble(Holding::built).sum());
  }

  @Test
  void roundOffInAClusterThatWasNotBuiltLeavesTheAuditClean() throws Exception {
    Result result =
        planned(
            Map.of(
                "generators.csv",
                "name,units,max_new_units,unit_mw,divisible,fuel,heat_rate_mmbtu_per_mwh\nold,1,0,9000,true,,\nnew,0,1,100,true,gas,10\n",
                "fuels.csv",
                "fuel,co2_t_per_mmbtu\ngas,0.05\n",
                "timeseries.csv",
                "demand_mw\n9000\n"),
            new Schedule(
                List.of(new Holding(1, 0, 0), new Holding(0, 0, 0)),
                List.of(
                    new BlockSchedule(
                        Stream.of(9000, 1e-6)
                            .map(
                                mw ->
                                    new ClusterSchedule(
                                        0,
                                        0,
                                        Map.of(Quantity.OUTPUT_MW, Series.of(mw.doubleValue()))))
                            .toList(),
                        Series.of(0),
                        Map.of())),
                List.of(0.0),
                Map.of()),
            "operations=merit_order");

    store.write(result, folder);

    assertThat(audit(folder)).isEmpty();
  }
}
