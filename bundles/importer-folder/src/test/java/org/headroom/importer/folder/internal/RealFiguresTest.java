package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.api.input.Case;
import org.headroom.api.model.Block;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figures that look wrong, but that real systems have. */
class RealFiguresTest {
  private static Tiny blocks(String first, String second) {
    return new Tiny()
        .put(
            "timeseries.csv",
            "block,weight,demand_mw,wind\n1,%s,1500,0\n2,%s,2500,0\n".formatted(first, second));
  }

  @Test
  void readsNegativeDemandWithANotice() throws Exception {
    Case found = new Tiny().edit("timeseries.csv", "2100", "-200").read();

    assertThat(found.years().get(0).blocks().get(0).demandMw())
        .isEqualTo(Series.of(1500, -200, 1800));
    assertThat(found.provenance().warnings()).isEmpty();
    assertThat(found.provenance().notices())
        .singleElement()
        .asString()
        .contains("row 3, demand_mw", "negative in 1 row, down to -200 MW");
  }

  @Test
  void warnsOfDemandWithTheWrongSign() throws Exception {
    Tiny tiny = new Tiny().put("timeseries.csv", "demand_mw,wind\n-1500,0\n-1600,0\n");

    assertThat(tiny.read().provenance().warnings()).singleElement().asString().contains("its sign");
  }

  @Test
  void readsANegativePriceAndCo2Factor() throws Exception {
    Case found = new Tiny().edit("fuels.csv", "2.5,0.096", "-2.5,-0.096").read();

    assertThat(found.generators().get(0).fuel()).isEqualTo(new Fuel("coal", -2.5, -0.096));
    assertThat(found.provenance().notices()).hasSize(2);
    assertThat(new Tiny().edit("fuels.csv", "0.096", "-96").faults())
        .singleElement()
        .asString()
        .contains("kilograms");
  }

  @ParameterizedTest
  @CsvSource({"-0.0004,0", "-0.02,0", "-1%,0", "1.0004,1", "1.02,1"})
  void clampsAProfileJustOutsideItsRange(String text, int share) throws Exception {
    Case found = new Tiny().edit("timeseries.csv", "0.5", text).read();

    assertThat(found.years().get(0).blocks().get(0).profile("wind"))
        .isEqualTo(Series.of(0.25, share, 1));
    assertThat(found.provenance().notices())
        .singleElement()
        .asString()
        .contains("row 3, wind", "read as " + share);
  }

  @ParameterizedTest
  @CsvSource({"-0.021,below 0", "-999,below 0", "1.021,above 1"})
  void refusesAProfileWellOutsideItsRange(String text, String side) {
    assertThat(new Tiny().edit("timeseries.csv", "0.5", text).faults())
        .singleElement()
        .asString()
        .contains("row 3, wind", side);
  }

  @Test
  void aBlockMayHaveAWeightOfZero() throws Exception {
    assertThat(blocks("8760", "0").read().years().get(0).blocks())
        .extracting(Block::weight)
        .containsExactly(8760.0, 0.0);
    assertThat(blocks("10", "0").set("system.weeks=[1,2]").read().years().get(0).blocks())
        .extracting(Block::weight)
        .containsExactly(8760.0, 0.0);
  }

  @Test
  void someBlockMustCount() {
    assertThat(blocks("0", "0").faults()).singleElement().asString().contains("row 1, weight");
    assertThat(blocks("8760", "0").set("system.weeks=[2]").faults())
        .singleElement()
        .asString()
        .contains("system.weeks", "weight of 0");
    assertThat(blocks("8760", "-1").faults()).singleElement().asString().contains("is negative");
  }
}
