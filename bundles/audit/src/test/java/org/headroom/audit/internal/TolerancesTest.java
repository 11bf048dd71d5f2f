package org.headroom.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Single units that cost nothing, in merit order, in one hour that stands for 8,760. */
class TolerancesTest {
  private static Study study(double demandMw, String... rows) throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                "name,units,unit_mw,fuel,heat_rate_mmbtu_per_mwh,storage_hours,round_trip_efficiency\n"
                    + String.join("\n", rows),
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,0,0.05\nwood,0,-0.05\n",
                "timeseries.csv",
                "demand_mw\n" + demandMw + "\n"));
    return new FleetClusterer()
        .cluster(
            new FolderImporter()
                .read(
                    new CaseRequest(
                        new CaseSource.Inline(files),
                        List.of(),
                        List.of("operations=merit_order", "clustering=none"))));
  }

  private static String plant(String name, double mw, String fuel) {
    return name + ",1," + mw + "," + fuel + ",10,,";
  }

  private static Study capped(Study study, double tonnes) {
    Scenario s = study.scenario();
    Scenario.Policy policy = new Scenario.Policy(0, tonnes / 1e6, 0, null);
    return new Study(
        new Scenario(
            s.operations(),
            s.clustering(),
            null,
            policy,
            s.system(),
            s.commitment(),
            s.maintenance(),
            s.reserves(),
            s.solve()),
        study.clusters(),
        study.years());
  }

  private static List<Violation> audit(Study study, List<Map<Quantity, Series>> hours) {
    return new PlanAuditor()
        .audit(
            study,
            new Schedule(
                hours.stream().map(each -> new Holding(1, 0, 0)).toList(),
                List.of(
                    new BlockSchedule(
                        hours.stream().map(each -> new ClusterSchedule(0, 0, each)).toList(),
                        Series.of(0),
                        Map.of())),
                List.of(0.0),
                Map.of()));
  }

  private static List<String> broken(Study study, double... outputMw) {
    return audit(
            study,
            Arrays.stream(outputMw)
                .mapToObj(mw -> Map.of(Quantity.OUTPUT_MW, Series.of(mw)))
                .toList())
        .stream()
        .map(Violation::rule)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e3, 1e6, 1e8})
  void passesRoundOffAndFailsAThousandthAtAnySize(double mw) throws Exception {
    Study study = study(mw, plant("a", mw, "gas"));
    assertThat(broken(study, mw * (1 + 1e-8))).isEmpty();
    assertThat(broken(study, mw * 1.001)).containsExactly("derated capacity", "balance");
    assertThat(broken(study, mw * 0.999)).containsExactly("balance");
  }

  @Test
  void holdsASmallUnitToItsOwnSize() throws Exception {
    Study study = study(10_000, plant("a", 10_000, "gas"), plant("b", 0.001, "gas"));
    assertThat(broken(study, 9999.999, 0.001)).isEmpty();
    assertThat(broken(study, 9999.998, 0.002)).containsExactly("derated capacity");
  }

  @Test
  void takesItsSizeFromNegativeDemandToo() throws Exception {
    assertThat(broken(study(-0.002, plant("a", 100, "gas")), 0)).containsExactly("balance");
  }

  /** Each MW of wood takes 4,380 t a year out of the air. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e6})
  void meetsANegativeCapExactly(double mw) throws Exception {
    Study study = study(mw, plant("a", mw, "wood"));
    assertThat(broken(capped(study, -4380 * mw), mw)).isEmpty();
    assertThat(broken(capped(study, -4385 * mw), mw)).containsExactly("carbon cap");
  }

  @Test
  void aCapOfZeroAllowsForTheRoundOffOfWhatCancels() throws Exception {
    Study study = capped(study(40_000, plant("a", 30_000, "gas"), plant("b", 30_000, "wood")), 0);
    assertThat(broken(study, 20_000.0001, 19_999.9999)).isEmpty();
    assertThat(broken(study, 20_001, 19_999)).containsExactly("carbon cap");
  }

  /** Charging 10 MW and giving 8 MW back at once would keep every rule of a store with energy. */
  @Test
  void anEmptyStoreGivesAndTakesNothing() throws Exception {
    Study study = study(50, plant("a", 100, "gas"), "b,1,20,,,0,0.8");
    assertThat(broken(study, 50, 0)).isEmpty();
    assertThat(broken(study, 30, 20)).containsExactly("empty store");
    assertThat(
            audit(
                study,
                List.of(
                    Map.of(Quantity.OUTPUT_MW, Series.of(52)),
                    Map.of(Quantity.OUTPUT_MW, Series.of(8), Quantity.CHARGE_MW, Series.of(10)))))
        .extracting(
            each -> each.message().replaceFirst(", but a store with storage_hours of 0.*", ""))
        .containsExactly(
            "b, block 1, hour 1: output_mw is 8", "b, block 1, hour 1: charge_mw is 10");
  }
}
