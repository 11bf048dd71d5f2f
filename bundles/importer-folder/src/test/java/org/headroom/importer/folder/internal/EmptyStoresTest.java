package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.headroom.api.input.Case;
import org.headroom.api.model.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A store of 0 hours gives nothing, while an ordinary generator with 0 hours runs. */
class EmptyStoresTest {
  private static Tiny fleet(String rows) {
    return Hours.caseOf("demand_mw", List.of("100"))
        .put(
            "technologies.csv",
            "technology,storage_hours,round_trip_efficiency\nlong,8,\nnone,0,0.8\nideal,0,\nopen,,\n")
        .put(
            "generators.csv",
            "name,unit_mw,units,technology,storage_hours,round_trip_efficiency,variable_om_usd_per_mwh\n"
                + rows.replace(';', '\n')
                + "\n");
  }

  private static void assertOnlyTheFirstIsEmpty(Case found) {
    assertThat(found.generators())
        .filteredOn(Generator::isEmptyStore)
        .containsExactly(found.generators().get(0));
    assertThat(found.provenance().warnings())
        .singleElement()
        .asString()
        .contains("is storage of 0 hours");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,40,1,,0,0.9,;gas,150,1,,,,60",
        "a,40,1,,0,0.9,2;gas,150,1,,0,,60",
        "a,40,1,,0,,;gas,150,1,,,,60",
        "a,40,1,,0,1,0;gas,150,1,,,,60",
        "a,40,1,none,,,;gas,150,1,,,,60",
        "a,40,1,ideal,,,;gas,150,1,,,,60",
        "a,40,1,long,0,,2;gas,150,1,,0,,60",
        "a,40,1,open,0,,2;b,70,1,open,4,,2",
        "old_battery,40,1,,0,1,2;gas,150,1,,0,1,60"
      })
  void aStoreOfZeroHoursIsEmpty(String rows) throws Exception {
    assertOnlyTheFirstIsEmpty(fleet(rows).read());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,40,1,,4,0.9,", "a,40,1,,4,,2", "a,40,1,long,,,2"})
  void anOverrideMayTakeItsHoursAway(String store) throws Exception {
    Tiny tiny = fleet(store + ";gas,150,1,,0,,60");

    assertThat(tiny.read().generators()).noneMatch(Generator::isEmptyStore);
    assertOnlyTheFirstIsEmpty(tiny.set("generators.a.storage_hours=0").read());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hydro,40,1,,0,1,0;gas,150,1,,0,1,60;b,70,1,,4,0.9,",
        "oil,40,1,,0,,90;gas,150,1,,,,60",
        "gas,150,1,open,0,,60;hydro,40,1,open,0,,0;b,70,1,open,4,,0",
        "gas,150,1,open,,,60;b,70,1,open,4,,0",
        "hydro,40,1,,0,,0;gas,150,1,,0,,60;oil,70,1,,,,90",
        "Bessemer,40,1,,0,,20;restored,150,1,,0,,60"
      })
  void ordinaryGeneratorsMayHaveZeroHours(String rows) throws Exception {
    Case found = fleet(rows).read();

    assertThat(found.generators()).noneMatch(Generator::isEmptyStore);
    assertThat(found.provenance().warnings()).isEmpty();
  }

  @Test
  void blankHoursAmongStoresDrawAWarning() throws Exception {
    assertThat(fleet("a,40,1,open,,,2;b,70,1,open,4,,2").read().provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 2, storage_hours", "Give its hours");
  }

  @Test
  void aStoreWhoseHoursAreBlankIsRefused() {
    assertThat(fleet("a,40,1,,,0.9,;gas,150,1,,,,60").faults())
        .singleElement()
        .asString()
        .contains("row 2, storage_hours", "Give its hours");
  }
}
