package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeCheckTest {
  private static Tiny fleetAndDemand(int units, double unitMw, double demandMw) {
    return Hours.caseOf("demand_mw", List.of(String.valueOf(demandMw)))
        .edit("generators.csv", "5,500", units + "," + unitMw);
  }

  @Test
  void pointsAtUnitsThatHoldMegawatts() {
    assertThat(fleetAndDemand(2400, 400, 2000).faults())
        .singleElement()
        .asString()
        .contains(
            "generators.csv, row 2, units", "2400 units of 400 MW", "demand_mw in timeseries.csv");
  }

  @Test
  void warnsIfTheUnitsAreTooSmallToBeSure() throws Exception {
    assertThat(fleetAndDemand(2400, 50, 2000).read().provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 2, units", "may hold MW");
  }

  @Test
  void pointsAtDemandInGigawatts() {
    assertThat(fleetAndDemand(6, 400, 2).faults())
        .singleElement()
        .asString()
        .contains("demand_mw", "looks like GW");
  }

  @ParameterizedTest
  @CsvSource({"3,0.0005,0.001", "2400,1,2000", "1500,800,1000000"})
  void aSystemOfAnySizePasses(int units, double unitMw, double demandMw) throws Exception {
    assertThat(fleetAndDemand(units, unitMw, demandMw).read().provenance().warnings()).isEmpty();
  }
}
