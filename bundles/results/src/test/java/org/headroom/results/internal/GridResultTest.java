package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.headroom.results.internal.GridSample.WEIGHT;
import static org.headroom.results.internal.ResultChecks.assertFits;
import static org.headroom.results.internal.ResultChecks.audit;
import static org.headroom.results.internal.ResultChecks.edit;
import static org.headroom.results.internal.ResultChecks.json;
import static org.headroom.results.internal.ResultChecks.unnoticedEdits;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.results.Result;
import org.headroom.storage.LineEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.storage.PlanDocument.Revenues;
import org.headroom.storage.PlanFile;
import org.headroom.storage.PolicyEntry;
import org.headroom.storage.ZoneEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The results of {@link GridSample}, against figures worked out on paper. */
class GridResultTest {
  private static final double GWH = WEIGHT / 1000;

  private final ResultStore store = ResultChecks.store();
  @TempDir Path folder;

  private PlanDocument plan(Result result) {
    return PlanFile.parse(store.planJson(result)).plan();
  }

  private static void assertClose(Object entry, Object due) {
    assertThat(entry)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-9 * Math.abs(b), Double.class)
        .isEqualTo(due);
  }

  @Test
  void addsUpLinesAndZones() throws Exception {
    PlanDocument plan = plan(GridSample.result());
    double rent = WEIGHT * (3 * 38 * 20 + 76 * 1000 - 210 * 10);

    assertClose(
        plan.lines(),
        List.of(
            new LineEntry(
                "tie",
                "west",
                GridSample.EAST,
                false,
                50,
                50,
                30,
                200 * GWH,
                0,
                20 * GWH,
                WEIGHT,
                rent,
                30_000 + 200 * WEIGHT)));
    assertClose(
        plan.zones(),
        List.of(
            new ZoneEntry("west", 0, 0, 212 * GWH, 2 * GWH, -210 * GWH, 0, 0, 389 * GWH, 0, 10.0),
            new ZoneEntry(
                GridSample.EAST,
                200,
                500 * GWH,
                286 * GWH,
                0,
                190 * GWH,
                10 * GWH,
                14 * GWH,
                0,
                0.31317,
                412.0)));
    assertThat(plan.renewableShare()).isCloseTo(190.0 / 476, within(1e-11));
    assertThat(plan.generators().get(2).storageMwh()).isEqualTo(2200);
  }

  @Test
  void setsEachPolicyAgainstItsTarget() throws Exception {
    List<PolicyEntry> policies = plan(GridSample.result(GridSample.TWO_YEARS)).policies();

    assertClose(
        policies.stream().map(PolicyEntry::achieved).toList(),
        List.of(0.31317, 143.0 / 477, 0.38, 150.0, 100.0, -0.55));
    assertClose(
        policies.stream().map(PolicyEntry::costUsd).toList(),
        List.of(65_850.0, 0.0, 0.0, 350.0, 0.0, 3 * 171 * WEIGHT));
    assertThat(policies.get(2).priceUsd()).isEqualTo(5);
    assertThat(policies.get(2).years())
        .extracting(PolicyEntry.InYear::priceUsd)
        .containsExactly(4.0, 6.0);
  }

  @Test
  void paysEachClusterItsZonesPriceAndWhatThePoliciesGive() throws Exception {
    List<Revenues> revenues =
        plan(GridSample.result()).generators().stream().map(GeneratorEntry::revenuesUsd).toList();

    assertClose(
        revenues,
        List.of(
            new Revenues(
                WEIGHT * (186 * 20 + 100_000),
                0,
                0,
                0,
                WEIGHT * (-143 * (5 + 2) + 400 * 3) - 100 * 11),
            new Revenues(WEIGHT * 211 * 10, 0, 0, 0, WEIGHT * 211 * 4 + 150 * 7),
            new Revenues(WEIGHT * -10, 0, 0, 0, WEIGHT * (2 * 0.5 - 4 - 3))));
  }

  @Test
  void writesTheFilesOfAGrid() throws Exception {
    store.write(GridSample.result(), folder);

    assertThat(Files.readAllLines(folder.resolve("zones.csv")))
        .startsWith(
            "block,hour,zone,demand_mw,unserved_mw,response_1_mw,price_usd_per_mwh",
            "1,1,west,0,0,0,10")
        .contains("1,2,\"'=east, \"\"E\"\"\",200,14,10,1000");
    assertThat(Files.readAllLines(folder.resolve("flows.csv")))
        .startsWith("block,hour,line,forward_mw,backward_mw", "1,1,tie,40,0", "1,2,tie,80,0");
    assertThat(Files.readAllLines(folder.resolve("seasons.csv")))
        .containsExactly("block,generator,start_mwh", "1,store,0", "2,store,2190");
    assertThat(Files.readAllLines(folder.resolve("margins.csv")))
        .startsWith(
            "block,hour,policy,firm_mw,required_mw,price_usd_per_mwh", "1,1,margin,96,110,3");
    assertThat(folder.resolve("system.csv")).content().doesNotContain("response");
    assertThat(folder.resolve("plan.json"))
        .content()
        .contains("\"kept_units\" : 1,", "\"new_units\" : 1.5,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"policy.rps=0.1", GridSample.TWO_YEARS})
  void readsBackTheSameResultFromTheFolderAlone(String setting) throws Exception {
    Result result = GridSample.result(setting);
    store.write(result, folder);
    Result again = store.read(folder).result();

    assertThat(audit(folder)).isEmpty();
    assertThat(again.study()).isEqualTo(result.study());
    assertThat(store.planJson(again)).isEqualTo(store.planJson(result));
    assertThat(store.traceJson(again, 2)).isEqualTo(store.traceJson(result, 2));
    assertFits("plan", store.planJson(result));
    assertFits("trace", store.traceJson(result, 2));
  }

  @Test
  void aTraceHasZonesFlowsAndLevels() throws Exception {
    JsonNode trace = json(store.traceJson(GridSample.result(), 2));

    assertThat(trace.at("/zones/0/price_usd_per_mwh")).hasToString("[10,10]");
    assertThat(trace.at("/lines/0/forward_mw")).hasToString("[40,40]");
    assertThat(trace.at("/generators/2/start_mwh").asDouble()).isEqualTo(2190);
    assertThat(trace.at("/margins/0/firm_mw")).hasToString("[97,96]");
  }

  @Test
  void theAuditNoticesEveryEditedTotal() throws Exception {
    store.write(GridSample.result(), folder);

    assertThat(
            unnoticedEdits(
                folder,
                "generators",
                "lines",
                "zones",
                "policies",
                "costs_usd",
                "response_gwh",
                "line_losses_gwh"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      zones.csv   | ,200,14,10,1000 | ,190,14,10,1000 | zones.csv
      zones.csv   | ,200,14,10,1000 | ,200,14,9,1000  | balance
      zones.csv   | 2,1,west,0,0,0,10 | 2,1,west,0,0,0,11 | plan.json
      flows.csv   | 1,1,tie,40,0 | 1,1,tie,41,0 | balance
      flows.csv   | 1,1,tie,40,0 |  | flows.csv
      seasons.csv | 1,store,0 |  | seasons.csv
      seasons.csv | 2,store,2190 | 2,store,2000 | seasonal
      margins.csv | 1,1,margin,96 | 1,1,margin,110 | margins.csv
      margins.csv | ,90,220,3 | ,90,220,4 | plan.json
      system.csv  | ,200,14, | ,200,4, | unserved
      plan.json   | "zones" : [ | "areas" : [ | plan.json
      """)
  void theAuditNoticesAnEditedFile(String file, String before, String after, String rule)
      throws Exception {
    store.write(GridSample.result(), folder);
    edit(folder.resolve(file), before, after == null ? "" : after);

    assertThat(audit(folder)).anyMatch(violation -> violation.rule().contains(rule));
  }

  @Test
  void pointsGroupThousandsInAFileWithDecimalCommas() throws Exception {
    store.write(GridSample.result(), folder);
    Files.writeString(
        folder.resolve("seasons.csv"),
        "block;generator;start_mwh\r\n1;store;0,0\r\n2;store;2.190\r\n");

    assertThat(audit(folder)).isEmpty();
  }

  @Test
  void aMissingFileColumnOrLineIsNamed() throws Exception {
    store.write(GridSample.result(), folder);
    Files.delete(folder.resolve("seasons.csv"));
    edit(folder.resolve("zones.csv"), "response_1_mw", "other");
    edit(folder.resolve("flows.csv"), "2,2,tie", "2,2,cable");

    assertThatThrownBy(() -> store.read(folder))
        .hasMessageContainingAll(
            "seasons.csv", "response_1_mw: The column is missing", "no such block or hour or line");
  }

  @Test
  void aLaterResultLeavesNoGridFileButKeepsTheUsersZones() throws Exception {
    Files.writeString(folder.resolve("zones.csv"), "zone,demand\nmine,\n");
    assertThat(store.write(GridSample.result(), folder))
        .singleElement()
        .asString()
        .endsWith("zones.csv.old.");
    assertThat(store.write(GridSample.result(), folder)).isEmpty();
    Files.delete(folder.resolve("zones.csv"));
    Files.move(folder.resolve("zones.csv.old"), folder.resolve("zones.csv"));

    assertThat(store.write(Sample.result(), folder)).isEmpty();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "plan.json",
            "study.json",
            "inputs",
            "dispatch.csv",
            "system.csv",
            "maintenance.csv",
            "units.csv",
            "zones.csv");
    assertThat(folder.resolve("zones.csv")).content().contains("mine");
  }

  @Test
  void saysWhatChangedInFractionsStorageAndLines() throws Exception {
    Result now = GridSample.result();
    ObjectNode earlier = PlanFile.parse(store.planJson(now)).json();
    earlier.withObject("/generators/1").put("new_units", 1.25).put("new_mw", 125);
    earlier.withObject("/generators/2").put("storage_mwh", 2000);
    earlier.withObject("/lines/0").put("new_mw", 50);
    Result replan =
        new Result(
            now.provenance(),
            now.study(),
            now.outcome(),
            store.baseline("a", earlier.toString()).orElseThrow());
    store.write(replan, folder);

    assertThat(store.summary(store.planJson(replan)))
        .contains(
            "wind: +0.25 new (+25 MW)",
            "store: 0 new (0 MW), +200 MWh of storage",
            "line tie: -20 MW")
        .doesNotContain("gas: ");
    assertThat(audit(folder)).isEmpty();
    assertFits("plan", store.planJson(replan));
  }

  @Test
  void theSummaryHasLinesStorageZonesAndPolicies() throws Exception {
    assertThat(store.summary(store.planJson(GridSample.result())).replaceAll(" +", " "))
        .contains(
            "wind 1.50 150",
            "store 5 2,200 4.4 2.2",
            "tie 50 30 438.0 2,190 166.83",
            "west 0.0 -459.9 0.0 0.00 10.00",
            "share at least 30.0% 38.0% 4.00 $/MWh",
            "floor at least 200 MW 150 MW 50 MW 7.00 $/MW-year");
  }

  @Test
  void warnsOfTheZoneItsCongestedLineAndMissedPolicies() throws Exception {
    assertThat(plan(GridSample.result()).warnings())
        .anyMatch(
            warning ->
                warning.startsWith("Load is shed in the zone \"=east")
                    && warning.endsWith(
                        "64 MW stand idle in other zones, but the line \"tie\" is congested."))
        .contains(
            "The policy \"floor\" is missed by 50 MW, which is paid for at its shortfall price.")
        .anyMatch(warning -> warning.startsWith("The policy \"cap\" is missed by 13.2 kt"))
        .noneMatch(warning -> warning.contains("only by shedding"));
  }
}
