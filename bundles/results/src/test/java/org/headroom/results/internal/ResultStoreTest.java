package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.headroom.results.internal.ResultChecks.assertFits;
import static org.headroom.results.internal.ResultChecks.audit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Result;
import org.headroom.api.results.StoredResult;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.importer.folder.internal.FolderImporter;
import org.headroom.storage.ResultJson;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultStoreTest {
  private static final String TWO_YEARS =
      "years=[{\"timeseries\":\"timeseries.csv\"},{\"timeseries\":\"timeseries.csv\"}]";

  private final ResultStore store = new ResultStore();
  @TempDir Path folder;

  @BeforeEach
  void deployTheAudit() {
    store.setAuditor(new PlanAuditor());
  }

  private JsonNode plan(Result result) {
    return ResultJson.parse(store.planJson(result), JsonNode.class);
  }

  @Test
  void addsUpTheYear() throws Exception {
    JsonNode plan = plan(Sample.result());

    assertThat(plan.get("status").asText()).isEqualTo("optimal");
    assertThat(plan.get("total_cost_usd").asDouble()).isEqualTo(13_264_000);
    assertThat(plan.get("co2_mt").asDouble()).isEqualTo(0.3066);
    assertThat(plan.get("renewable_share").asDouble()).isEqualTo(0.4);
    assertThat(plan.get("curtailed_gwh").asDouble()).isEqualTo(146);
    assertThat(plan.at("/generators/0/starts").asDouble()).isEqualTo(5840);
    assertThat(plan.at("/generators/1/new_mw").asDouble()).isEqualTo(100);
    assertThat(plan.get("warnings")).isEmpty();
    assertThat(store.summary(plan.toString()))
        .contains("Optimal plan: 13.26 M$", Sample.WIND, "curtailed 146.0 GWh");
  }

  @Test
  void keepsEachClustersAccounts() throws Exception {
    Result bare = Sample.result("policy.rps=0.25");
    Plan paper = ((Outcome.Planned) bare.outcome()).plan();
    Prices prices =
        new Prices(
            List.of(new Prices.OfBlock(Series.of(20, 30, 0), Map.of())),
            List.of(new Prices.OfYear(4, 10)));
    Plan priced =
        new Plan(
            paper.status(),
            paper.schedule(),
            paper.lowerBoundUsd(),
            "paper",
            1,
            List.of(),
            List.of(),
            prices);
    Result result = new Result(bare.provenance(), bare.study(), new Outcome.Planned(priced), null);
    JsonNode plan = plan(result);
    store.write(result, folder);

    assertThat(plan.at("/generators/0/revenues_usd/energy").asDouble()).isEqualTo(2920.0 * 5800);
    assertThat(plan.at("/generators/0/revenues_usd/rps").asDouble()).isEqualTo(-2920.0 * 210);
    assertThat(plan.at("/generators/0/revenues_usd/carbon_cap").asDouble()).isEqualTo(-3_066_000);
    assertThat(plan.at("/generators/1/margin_usd").asDouble()).isEqualTo(2920.0 * 2620 - 1e6);
    assertThat(audit(folder)).isEmpty();
    assertThat(plan(store.read(folder).result())).isEqualTo(plan);
    assertFits("plan", plan.toString());
  }

  @Test
  void paysEachReserveAtItsOwnPrice() throws Exception {
    Result bare = Sample.result();
    Schedule paper = ((Outcome.Planned) bare.outcome()).plan().schedule();
    BlockSchedule block = paper.blocks().get(0);
    Map<Quantity, Series> gas = new EnumMap<>(block.clusters().get(0).hourly());
    gas.put(Quantity.PRIMARY_UP_MW, Series.of(5, 10, 0));
    gas.put(Quantity.SECONDARY_DOWN_MW, Series.of(20, 0, 0));
    gas.put(Quantity.QUICK_START_MW, Series.of(100, 0, 200));
    BlockSchedule holding =
        new BlockSchedule(
            List.of(new ClusterSchedule(0, 0, gas), block.clusters().get(1)),
            block.unservedMw(),
            block.shortfallMw());
    Schedule schedule =
        new Schedule(paper.fleet(), List.of(holding), paper.rpsShortfallMwh(), paper.costsUsd());
    Map<Reserve, Series> reserves =
        Map.of(
            Reserve.PRIMARY_UP, Series.of(2, 3, 50),
            Reserve.PRIMARY_DOWN, Series.of(70, 70, 70),
            Reserve.SECONDARY_DOWN, Series.of(7, 90, 90),
            Reserve.TERTIARY, Series.of(0, 40, 1));
    Prices prices =
        new Prices(
            List.of(new Prices.OfBlock(Series.of(0, 0, 0), reserves)),
            List.of(new Prices.OfYear(0, 0)));
    Plan priced =
        new Plan(Plan.Status.FEASIBLE, schedule, 0, "paper", 1, List.of(), List.of(), prices);

    JsonNode plan =
        plan(new Result(bare.provenance(), bare.study(), new Outcome.Planned(priced), null));

    assertThat(plan.at("/generators/0/revenues_usd/reserves").asDouble())
        .isEqualTo(2920.0 * (5 * 2 + 10 * 3 + 20 * 7 + 200));
    assertThat(plan.at("/generators/1/revenues_usd/reserves").asDouble()).isZero();
  }

  @Test
  void costsAddUpAndSheddingNamesTheDrivingYear() throws Exception {
    JsonNode plan = plan(Sample.shedding(10, TWO_YEARS));

    assertThat(
            plan.at("/generators/0/cost_usd").asDouble()
                + plan.at("/generators/1/cost_usd").asDouble()
                + plan.at("/costs_usd/unserved").asDouble())
        .isEqualTo(plan.get("total_cost_usd").asDouble())
        .isEqualTo(plan.at("/years/1/total_cost_usd").asDouble());
    assertThat(plan.get("driving_reason").asText())
        .isEqualTo("Year 1 leaves the most demand unserved: 29.2 GWh.");
  }

  @Test
  void negligibleSheddingNeitherDrivesTheBuildNorIsBlamedOnAPolicy() throws Exception {
    JsonNode plan =
        plan(Sample.shedding(0.02, TWO_YEARS, "policy.rps=0.4", "system.demand_scale=100"));

    assertThat(plan.get("warnings").toString()).contains("Load is shed").doesNotContain("RPS");
    assertThat(plan.get("driving_reason").asText()).contains("least spare capacity");
  }

  @Test
  void opensAResultStoredBeforeThereWerePrices() throws Exception {
    StoredResult stored = store.read(Path.of("src", "test", "resources", "before-prices"));
    Schedule schedule = ((Outcome.Planned) stored.result().outcome()).plan().schedule();

    assertThat(stored.discrepancies()).isEmpty();
    assertThat(new PlanAuditor().audit(stored.result().study(), schedule)).isEmpty();
    assertThat(plan(stored.result()).get("mean_price_usd_per_mwh").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"';', UTF-8", "'\t', UTF-16LE"})
  void auditsAFileThatASpreadsheetSavedAgain(char delimiter, String charset) throws Exception {
    store.write(Sample.shedding(1.0 / 3), folder);
    Path file = folder.resolve("system.csv");
    String saved =
        Files.readString(file).replace(',', delimiter).replace('.', ',').replace("\n", "\r\n");
    Files.write(file, ("\uFEFF" + saved).getBytes(charset));

    assertThat(audit(folder)).isEmpty();
  }

  @Test
  void documentsFitTheirSchemas() throws Exception {
    Result result =
        Sample.result(TWO_YEARS, "reserves.tertiary.fixed_mw=0", "generators.=1+1.min_up_hours=1");
    Result replan =
        new Result(
            result.provenance(),
            result.study(),
            result.outcome(),
            new Baseline("a", 1, 1, Map.of()));

    assertFits("plan", store.planJson(replan));
    assertFits("trace", store.traceJson(result, 2));
    assertFits("scenario", plan(result).get("scenario").toString());
    assertThat(
            ResultJson.parse(store.traceJson(result, 2), JsonNode.class)
                .at("/generators/1/curtailed_mw"))
        .hasToString("[0,0,50]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"policy.rps=0.1", TWO_YEARS})
  void readsBackTheSameResultFromTheFolderAlone(String setting) throws Exception {
    Result result = Sample.shedding(1.0 / 3, setting);
    store.write(result, folder);
    Result again = store.read(folder).result();
    CaseSource copies = new CaseSource.OnDisk(folder.resolve("inputs"), true);

    assertThat(audit(folder)).isEmpty();
    assertThat(again.study()).isEqualTo(result.study());
    assertThat(again.provenance()).isEqualTo(result.provenance());
    assertThat(store.planJson(again)).isEqualTo(store.planJson(result));
    assertThat(store.traceJson(again, 1)).isEqualTo(store.traceJson(result, 1));
    assertThat(
            new FolderImporter()
                .read(new CaseRequest(copies, List.of(), List.of()))
                .provenance()
                .digest())
        .isEqualTo(result.provenance().digest());
  }

  @Test
  void namesStayTextInASpreadsheet() throws Exception {
    store.write(Sample.result(), folder);

    assertThat(Files.readAllLines(folder.resolve("dispatch.csv")))
        .startsWith(
            "block,hour,generator,output_mw,units_on,starts,stops,primary_up_mw,primary_down_mw,secondary_up_mw,secondary_down_mw,quick_start_mw,curtailed_mw,charge_mw,stored_mwh,spilled_mw",
            "1,1,\"'=1+1\",50,1,1,0,0,0,0,0,0,0,0,0,0",
            "1,1,\"<script>, \"\"x\"\";=2\",50,0,0,0,0,0,0,0,0,0,0,0,0");
    assertThat(Files.readAllLines(folder.resolve("units.csv")))
        .contains("1,\"'=1+1\",\"'=1+1\",1,on,1,2,130,", "1,\"'=1+1\",\"'=1+1\",2,on,2,2,80,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dispatch.csv     | ,160,2,                 | ,150,2,                  | balance
          dispatch.csv     | 0,0,50,0,0              | 0,0,49,0,0               | dispatch.csv
          system.csv       | 2920,200                | 2920,190                 | system.csv
          maintenance.csv  | +1",0,0                 | +1",1,1                  | unused quantity
          plan.json        | "co2_mt" : 0.3066       | "co2_mt" : 0.2           | plan.json
          plan.json        | "new_units" : 2         | "new_units" : 1          | profile
          plan.json        | "capital" : 1000000.0   | "capital" : 900000       | cost
          plan.json        | "wacc" : 0              | "wacc" : 0.1             | plan.json
          inputs/fuels.csv | gas,2                   | gas,1                    | inputs/fuels.csv
          """)
  void noticesAnEdit(String file, String before, String after, String rule) throws Exception {
    store.write(Sample.result(), folder);
    Files.writeString(
        folder.resolve(file), Files.readString(folder.resolve(file)).replace(before, after));

    assertThat(audit(folder)).extracting(Violation::rule).contains(rule);
  }

  @Test
  void aDamagedFolderGivesAClearErrorOrAViolation() throws Exception {
    store.write(Sample.result(), folder);
    Random random = new Random(1);
    int refused = 0;
    for (String name :
        List.of("plan.json", "study.json", "dispatch.csv", "system.csv", "maintenance.csv")) {
      byte[] good = Files.readAllBytes(folder.resolve(name));
      for (int i = 0; i < 60; i++) {
        byte[] bad = i % 10 == 0 ? Arrays.copyOf(good, random.nextInt(good.length)) : good.clone();
        bad[random.nextInt(bad.length)] = (byte) "09-,\"x\n".charAt(random.nextInt(7));
        Files.write(folder.resolve(name), bad);
        try {
          audit(folder);
        } catch (BadInputException e) {
          assertThat(e.faults()).allMatch(fault -> !fault.remedy().isEmpty());
          refused++;
        }
      }
      Files.write(folder.resolve(name), good);
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void refusesANewerVersion() throws Exception {
    store.write(Sample.result(), folder);
    Files.writeString(folder.resolve("plan.json"), "{\"schema_version\": 2}");

    assertThatThrownBy(() -> store.read(folder))
        .hasMessageContaining("schema_version 2, and this release reads up to 1");
  }

  @Test
  void anInfeasibleResultReplacesAnEarlierOneAndLeavesOtherFiles() throws Exception {
    Result planned = Sample.result();
    Result infeasible =
        new Result(
            planned.provenance(),
            planned.study(),
            new Outcome.Infeasible(List.of("Too little\u001b[2J.")),
            null);
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Files.writeString(folder.resolve("system.csv"), "mine too");
    store.write(planned, folder);
    store.write(planned, folder);
    Files.writeString(folder.resolve("inputs/more.csv"), "mine as well");
    store.write(infeasible, folder);

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "notes.txt", "system.csv.old", "inputs.old", "plan.json", "study.json", "inputs");
    assertThat(store.read(folder).result()).isEqualTo(infeasible);
    assertThat(store.summary(store.planJson(infeasible))).contains("Too little<U+001B>[2J.");
    assertThat(store.baseline("a", store.planJson(infeasible))).isEmpty();
    assertFits("plan", store.planJson(infeasible));
  }

  @Test
  void saysWhatChangedFromTheBase() throws Exception {
    Result now = Sample.result();
    Baseline then =
        store
            .baseline("a1", store.planJson(now).replace("\"new_units\" : 2", "\"new_units\" : 5"))
            .orElseThrow();

    assertThat(
            store.summary(
                store.planJson(new Result(now.provenance(), now.study(), now.outcome(), then))))
        .contains("Against run a1", "cost 0.00 M$", Sample.WIND + ": -3 new");
  }

  @Test
  void aFailingPublisherHarmsNeitherTheResultNorTheOthers() throws Exception {
    store.addPublisher(
        (result, at) -> {
          throw new IOException("no database");
        });
    store.addPublisher(
        (result, at) -> Files.copy(at.resolve("plan.json"), at.resolve("copy.json")));

    assertThat(store.write(Sample.result(), folder.resolve("a/b")))
        .singleElement()
        .asString()
        .contains("no database");
    assertThat(folder.resolve("a/b/copy.json")).exists();
    assertThat(folder.resolve("a").toFile().list()).containsExactly("b");
  }

  @Test
  void saysWhenAndWhyLoadIsShed() throws Exception {
    assertThat(plan(Sample.shedding(70, "policy.rps=0.5")).get("warnings").toString())
        .contains(
            "Load is shed in 1 hour of block 1, by 204.4 GWh a year",
            "block 1, hour 2, with 70 MW",
            "The RPS of 50% is met only by shedding load");
    assertThat(plan(Sample.shedding(70, "policy.carbon_cap_mt=0.2044")).get("warnings").toString())
        .contains("The carbon cap of 0.2044 Mt is met only by shedding");
    assertThat(
            plan(Sample.shedding(70, "policy.rps=0.1", "generators.=1+1.unit_mw=45"))
                .get("warnings")
                .toString())
        .contains("demand of 200 MW exceeds all that is available")
        .doesNotContain("RPS");
    assertThat(plan(Sample.result("reserves.primary_up.fixed_mw=20")).get("warnings").toString())
        .contains(
            "The primary_up reserve runs short in 3 hours",
            "can hold only 0.00 MW of the 20 MW needed");
  }
}
