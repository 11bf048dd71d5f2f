package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.storage.PlanFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridComparisonTest extends GridFixture {
  private static final String NO_BATTERY = "generators.battery.max_new_units=0";

  private void assertFleet(String folder, double demandMw) throws IOException {
    PlanDocument plan = PlanFile.read(out.resolve(folder)).plan();
    Map<String, GeneratorEntry> plants =
        plan.generators().stream().collect(Collectors.toMap(GeneratorEntry::name, plant -> plant));
    assertThat(plants.get("sun").newUnits()).isCloseTo(2 * demandMw / 80, within(1e-5));
    assertThat(plants.get("battery").newUnits()).isCloseTo(demandMw / 30, within(1e-5));
    assertThat(plants.get("battery").storageMwh()).isCloseTo(demandMw, within(1e-3));
    assertThat(plan.lines().get(0).newMw()).isCloseTo(2 * demandMw, within(1e-3));
  }

  @Test
  void theOperatedFleetKeepsItsFractionsItsEnergyCapacityAndItsLines() throws Exception {
    assertThat(text(conduct(COMPARISON)))
        .contains(
            "new storage MWh, battery 100 100 100",
            "new line MW, tie 200 200 200",
            "policy Mt, co2 0.00 0.00 0.00",
            "Both models choose the same fleet.");

    assertFleet("operated", 100);
    assertCost("operated", 2.4e6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"perfect", "myopic"})
  void eachPeriodIsOperatedWithItsOwnFleet(String foresight) throws Exception {
    String text = text(conduct(COMPARISON, PERIODS, "foresight=" + foresight));

    assertFleet("operated/2030", 100);
    assertFleet("operated/2040", 150);
    assertThat(text)
        .contains(
            "new MW, sun in 2040 100 100 100",
            "new MW, battery in 2040 150 150 150",
            "new line MW, tie in 2040 100 100 100",
            "present value M$ 60.00 60.00 60.00",
            "fleet costs 60.00 M$ in present value");
    assertThat(text.contains("and at most")).isEqualTo(foresight.equals("perfect"));
    assertThat(text.contains("gap % - - -")).isEqualTo(foresight.equals("myopic"));
  }

  @Test
  void aBuildOfTheCaseDoesNotLeakIntoTheOperatedFleet() throws Exception {
    Inquiry free =
        new Inquiry(
            List.of(),
            new Inquiry.Contrast(
                "{\"build\": null, \"build_lines_mw\": null, \"lines\": {\"tie\": {\"max_new_mw\": 0}}}",
                "{}"));

    conduct(free, "build.SUN=1", "build_lines_mw.tie=80");

    // With no line, the engine serves all: 100 MW, 8,760 hours, 50 $/MWh.
    assertCost("operated", 43.8e6);
  }

  /**
   * Merit order runs the engine by night, for 0.219 Mt. Committed, it idles at 50 MW by day too.
   */
  @Test
  void aHardPolicyThatForcesSheddingIsRelaxed() throws Exception {
    String text = text(conduct(COMPARISON, NO_BATTERY, "policies.CO2.value=0.22"));

    assertThat(text)
        .contains(
            "meets the policy \"co2\" only by shedding load.",
            "It then misses \"co2\" (0.33 Mt against 0.22 Mt).");
    assertCost("operated_relaxed", 100 * 11_000 + 150 * 4380 * 50);
    assertThat(PlanFile.read(out.resolve("operated_relaxed")).plan().policies().get(0).shortfall())
        .isCloseTo(328_500 - 220_000, within(1.0));
  }

  @Test
  void aHardPolicyOfOnePeriodThatCannotBeMetIsRelaxedThere() throws Exception {
    String periods =
        "periods=[{\"year\": 2030, \"years\": 10}, {\"year\": 2040, \"years\": 10, \"scenario\": {\"policies\": {\"Co2\": {\"value\": 0.22}}}}]";

    assertThat(text(conduct(COMPARISON, NO_BATTERY, periods, "system.unserved_usd_per_mwh=null")))
        .contains(
            "The merit-order fleet cannot meet the policy \"co2\".",
            "It then misses \"co2\" in 2040 (0.33 Mt against 0.22 Mt).");
  }

  @Test
  void aPricedPolicyCountsAmongThePenalties() throws Exception {
    write(
        "generators.csv",
        Files.readString(input.resolve("generators.csv"))
            + "nimble,south,gas,,0,1,100,,30,30,,,,10.1,0,0\n");

    String text =
        text(
            conduct(
                COMPARISON, NO_BATTERY, "policies.co2={\"value\": 0.22, \"shortfall_usd\": 100}"));

    assertThat(text)
        .contains(
            "Its penalties include 10.85 M$ for missing \"co2\" (0.33 Mt against 0.22 Mt).",
            "100 MW less nimble");
    assertThat(out.resolve("operated_relaxed")).doesNotExist();
  }

  @Test
  void aFleetOfOtherPeriodsIsNotOperated() throws Exception {
    Inquiry oneYear = new Inquiry(List.of(), new Inquiry.Contrast("{\"periods\": null}", "{}"));

    assertThat(conduct(oneYear, PERIODS).failures())
        .singleElement()
        .asString()
        .contains("operated", "has other periods");
  }
}
