package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Provenance;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.results.internal.ResultStore;
import org.junit.jupiter.api.Test;

/** Each plan carries the warnings and notices of its own settings. */
class PointWarningsTest extends StudyFixture {
  private static final String FLEET =
      "name,units,unit_mw,variable_om_usd_per_mwh\nsteam,1,200,20\n";
  private static final String SHORTFALL_PRICE = "policy.rps_shortfall_usd_per_mwh=30";
  private static final String NO_RPS = "policy.rps is 0";
  private static final Inquiry MERIT_WITH_RPS =
      new Inquiry(List.of(), new Inquiry.Contrast("{\"policy\": {\"rps\": 0.1}}", "{}"));

  private Provenance remarks(String plan) throws BadInputException {
    return new ResultStore().read(out.resolve(plan)).result().provenance();
  }

  @Test
  void aSweepNamesThePointsThatAWarningIsFor() throws Exception {
    generators(FLEET);
    List<String> warnings =
        conduct(sweep("policy.rps", "0", "0.1"), SHORTFALL_PRICE, "system.wacc=0.05").warnings();
    assertThat(warnings)
        .filteredOn(warning -> warning.contains(NO_RPS))
        .singleElement()
        .asString()
        .startsWith("rps-0: ");
    assertThat(warnings)
        .filteredOn(warning -> warning.contains("system.wacc"))
        .singleElement()
        .asString()
        .doesNotContain("rps-");
    assertThat(remarks("rps-0").warnings()).anyMatch(warning -> warning.contains(NO_RPS));
    assertThat(remarks("rps-0.1").warnings()).noneMatch(warning -> warning.contains(NO_RPS));
  }

  @Test
  void aComparisonsPlanLosesAndGainsWarningsWithItsSettings() throws Exception {
    generators(FLEET);
    conduct(MERIT_WITH_RPS, SHORTFALL_PRICE, "commitment.relax_below_mw=5");
    assertThat(remarks("merit_order").warnings().toString())
        .contains("merit order has no commitment")
        .doesNotContain(NO_RPS);
    assertThat(remarks("unit_commitment").warnings().toString())
        .contains(NO_RPS)
        .doesNotContain("merit order");
    assertThat(remarks("operated").notices())
        .anyMatch(notice -> notice.contains("no scenario of its own"));
  }

  @Test
  void filesThatChangeDuringAComparisonDoNotChangeItsWarnings() throws Exception {
    generators(FLEET);
    beforePlanning = () -> input.resolve("timeseries.csv").toFile().delete();
    conduct(MERIT_WITH_RPS, SHORTFALL_PRICE);
    assertThat(remarks("unit_commitment").warnings()).anyMatch(warning -> warning.contains(NO_RPS));
    assertCost("unit_commitment", 100 * 8760 * 20);
  }
}
