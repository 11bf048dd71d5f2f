package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.UnaryOperator;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Study;
import org.headroom.storage.DurableFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridSweepTest extends GridFixture {
  private static final Inquiry ONE_POINT = sweep("foresight", "perfect");

  private List<String> column(String name) throws IOException {
    List<String> rows = Files.readAllLines(out.resolve(SweepCsv.NAME));
    int index = List.of(rows.get(0).replace("\"", "").split(",")).indexOf(name);
    assertThat(index).as(name + " in " + rows.get(0)).isNotNegative();
    return rows.stream().skip(1).map(row -> row.split(",", -1)[index]).toList();
  }

  private double[] numbers(String name) throws IOException {
    return column(name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void aLinesLimitIsVaried() throws Exception {
    conduct(sweep("lines.tie.max_new_mw", "1000", "100"), "operations=merit_order");

    assertThat(numbers("new_line_mw:tie")).containsExactly(new double[] {200, 100}, within(1e-3));
    assertThat(numbers("new_storage_mwh:battery"))
        .containsExactly(new double[] {100, 0}, within(1e-3));
    assertThat(numbers("policy_achieved:co2"))
        .containsExactly(new double[] {0, 0.219}, within(1e-6));
    assertCost("tie_max_new_mw-100", 100 * 11_000 + 100 * 4380 * 50);
  }

  @Test
  void aMyopicPointHasNoGapAndIsReused() throws Exception {
    Inquiry both = sweep("foresight", "perfect", "myopic");
    conduct(both, PERIODS);

    assertThat(text(conduct(both, PERIODS))).contains("myopic optimal 60.00 - 0.000");
    assertThat(plansMade).isEqualTo(2);
    assertThat(column("gap").get(1)).isEmpty();
    assertThat(Files.readAllLines(out.resolve(SweepCsv.NAME)).get(0)).containsOnlyOnce("foresight");
    assertThat(numbers("2040:new_line_mw:tie"))
        .containsExactly(new double[] {100, 100}, within(1e-3));
    assertThat(numbers("2040:annual_cost_usd"))
        .containsExactly(new double[] {3.6e6, 3.6e6}, within(5.0));
  }

  @Test
  void aPeriodThatOverridesTheVariedKeyIsNamed() throws Exception {
    String own = "periods.2.scenario.policies.CO2.value=8";
    write("scenario.json", "{" + PERIODS.replace("periods=", "\"periods\": ") + "}");

    assertThat(conduct(sweep("policies.CO2.value", "7"), own).warnings())
        .anyMatch(
            warning ->
                warning.contains("does not change policies.CO2.value in 2040,")
                    && warning.endsWith("vary periods.2.scenario.policies.CO2.value."));
    assertThat(conduct(sweep("periods.2.scenario.policies.co2.value", "7")).warnings())
        .noneMatch(warning -> warning.contains("does not change"));
    assertThat(StoredPlan.read(out.resolve("period2_co2_value-7")).totals().policies())
        .extracting(policy -> policy.entry().target())
        .containsExactly(9.0, 7.0);
  }

  @ParameterizedTest
  @CsvSource({
    "zones.csv,south_mw,more_mw",
    "lines.csv,1000,100",
    "policies.csv,9,8",
    "later.csv,150,140"
  })
  void aChangedTableIsPlannedAgain(String file, String from, String to) throws Exception {
    conduct(ONE_POINT, PERIODS, "operations=merit_order");
    edit(file, from, to);
    conduct(ONE_POINT, PERIODS, "operations=merit_order");

    assertThat(plansMade).isEqualTo(2);
  }

  @Test
  void aPathwayThatLacksAPeriodsFolderIsPlannedAgain() throws Exception {
    conduct(ONE_POINT, PERIODS);
    DurableFiles.deleteTree(out.resolve("foresight-perfect/2040"));
    conduct(ONE_POINT, PERIODS);

    assertThat(out.resolve("foresight-perfect/2040/plan.json")).exists();
  }

  @Test
  void aPlanOfAMisreadGridIsNotReused() throws Exception {
    UnaryOperator<Study> withoutPolicies =
        study ->
            study.withGrid(
                new Grid(study.grid().zones(), study.grid().lines(), List.of(), List.of()));
    misread = study -> study.withPathway(study.pathway().map(withoutPolicies));
    conduct(ONE_POINT, PERIODS);
    misread = study -> study;

    assertThat(conduct(ONE_POINT, PERIODS).warnings())
        .anyMatch(warning -> warning.contains("in 2030 it was planned with other policies"));
    assertThat(plansMade).isEqualTo(2);
  }

  @Test
  void presentValuesBesideAnnualCostsDrawAWarning() throws Exception {
    assertThat(conduct(sweep("periods", "null", PERIODS.replace("periods=", ""))).warnings())
        .anyMatch(warning -> warning.startsWith("Only some of these plans are pathways."));
    assertThat(column("2030:new_mw:sun").get(0)).isEmpty();
  }
}
