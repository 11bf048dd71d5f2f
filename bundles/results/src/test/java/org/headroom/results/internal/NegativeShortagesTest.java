package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;

/** Why load is shed, where demand or emissions are negative. */
class NegativeShortagesTest {
  private static List<String> warnings(
      String rows, String demand, Series shed, List<Map<Quantity, Series>> hours)
      throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                    "name,units,unit_mw,fuel,heat_rate_mmbtu_per_mwh,storage_hours\n" + rows,
                "fuels.csv", "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,4,0.05\nwood,9,-0.05\n",
                "timeseries.csv", "demand_mw\n" + demand));
    List<String> settings = List.of("operations=merit_order", "policy.carbon_cap_mt=0.219");
    Study study =
        new FleetClusterer()
            .cluster(
                new FolderImporter()
                    .read(new CaseRequest(new CaseSource.Inline(files), List.of(), settings)));
    Schedule schedule =
        new Schedule(
            hours.stream().map(each -> new Holding(1, 0, 0)).toList(),
            List.of(
                new BlockSchedule(
                    hours.stream().map(each -> new ClusterSchedule(0, 0, each)).toList(),
                    shed,
                    Map.of())),
            List.of(0.0),
            Map.of());
    return new Shortages(Operation.of(study, schedule)).warnings();
  }

  /** Gas at 50 MW emits the entire cap of 219,000 t, and the other 50 MW are shed. */
  @Test
  void theCapIsNotBlamedWhileAPlantThatRemovesCo2StandsIdle() throws Exception {
    String gas = "a,1,100,gas,10,\n";
    Map<Quantity, Series> half = Map.of(Quantity.OUTPUT_MW, Series.of(50));
    assertThat(warnings(gas, "100\n", Series.of(50), List.of(half)))
        .anyMatch(
            warning -> warning.startsWith("The carbon cap of 0.219 Mt is met only by shedding"));
    assertThat(warnings(gas + "b,1,50,wood,10,\n", "100\n", Series.of(50), List.of(half, Map.of())))
        .singleElement()
        .asString()
        .endsWith("running them costs more than shedding.");
  }

  @Test
  void aSurplusIsNotSaidToExceedWhatIsAvailable() throws Exception {
    Map<Quantity, Series> store =
        Map.of(
            Quantity.CHARGE_MW,
            Series.of(60, 0),
            Quantity.STORED_MWH,
            Series.of(60, 0),
            Quantity.OUTPUT_MW,
            Series.of(0, 60));
    assertThat(warnings("a,1,60,,,1\n", "-20\n60\n", Series.of(40, 0), List.of(store)))
        .singleElement()
        .asString()
        .contains("with 40 MW: demand of -20 MW, with 60 MW of charging, exceeds all");
  }
}
