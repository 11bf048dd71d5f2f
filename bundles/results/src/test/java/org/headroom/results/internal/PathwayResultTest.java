package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.headroom.results.internal.ResultChecks.assertFits;
import static org.headroom.results.internal.ResultChecks.audit;
import static org.headroom.results.internal.ResultChecks.edit;
import static org.headroom.results.internal.ResultChecks.json;
import static org.headroom.results.internal.ResultChecks.unnoticedEdits;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Publisher;
import org.headroom.api.results.Result;
import org.headroom.api.results.StoredResult;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.LineChange;
import org.headroom.storage.PlanDocument.PeriodChange;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultFolder;
import org.headroom.storage.Zips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A pathway's folder, with {@link GridSample} in each of two periods. */
class PathwayResultTest {
  private final ResultStore store = ResultChecks.store();
  @TempDir Path folder;

  private static Result infeasible() throws BadInputException {
    Result planned = GridSample.pathway("perfect");
    return new Result(
        planned.provenance(),
        planned.study(),
        new Outcome.Infeasible(List.of("Period 2040: too little."), planned.study().features()),
        null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"perfect", "myopic"})
  void isReadBackAndAuditedOnBothLevels(String foresight) throws Exception {
    Result result = GridSample.pathway(foresight);
    store.write(result, folder);
    PlanDocument plan = PlanFile.read(folder).plan();

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("plan.json", "study.json", "inputs", "2030", "2040");
    assertThat(audit(folder)).isEmpty();
    assertThat(audit(folder.resolve("2040"))).isEmpty();
    assertThat(store.planJson(store.read(folder).result())).isEqualTo(store.planJson(result));
    assertThat(plan.gap() == null).isEqualTo(foresight.equals("myopic"));
    assertThat(plan.periods().get(1).gap() == null).isEqualTo(foresight.equals("perfect"));
    assertThat(plan.warnings())
        .anyMatch(warning -> warning.startsWith("Period 2040: Load is shed"));
    assertFits("plan", store.planJson(result));
    assertFits("plan", Files.readString(folder.resolve("2040/plan.json")));
  }

  @Test
  void saysWhatEachPeriodItselfBuilt() throws Exception {
    String text = store.planJson(GridSample.pathway("perfect"));
    PlanDocument plan = PlanFile.parse(text).plan();
    PeriodEntry first = plan.periods().get(0);
    PeriodEntry second = plan.periods().get(1);

    assertThat(first.generators())
        .extracting(PeriodEntry.Plant::builtStorageMwh)
        .containsExactly(0.0, 0.0, 2200.0);
    assertThat(second.generators())
        .extracting(PeriodEntry.Plant::builtMw)
        .containsExactly(0.0, 50.0, 0.0);
    assertThat(second.generators())
        .allMatch(plant -> plant.builtStorageMwh() == 0 && plant.expiredMw() == 0);
    assertThat(second.lines()).containsExactly(new PeriodEntry.Line("tie", 30, 30, 30));
    assertThat(plan.totalCostUsd())
        .isCloseTo(
            8.1078216756 * first.annualCostUsd() + 2.7908192645 * second.annualCostUsd(),
            within(1.0));
    assertThat(plan.co2Mt()).isCloseTo(15 * 0.31317, within(1e-9));
    assertThat(store.summary(text).replaceAll(" +", " "))
        .contains(
            "Optimal pathway: ",
            "at a discount rate of 5%",
            "In 15 years: CO2 4.70 Mt",
            "Build, MW 2030 2040\n wind 150 50",
            "tie 30 30");
  }

  @Test
  void numbersItsTracesStraightThrough() throws Exception {
    Result result = GridSample.pathway("perfect");

    assertThat(result.traceNumbers()).containsExactly(1, 2, 3, 4);
    assertThat(store.traceJson(result, 3))
        .contains("\"block\":3,\"period\":2040,\"period_block\":1,");
    assertThat(json(store.traceJson(result, 3)).at("/generators/1/curtailed_mw"))
        .hasToString("[158,114]");
    assertFits("trace", store.traceJson(result, 3));
    assertThatThrownBy(() -> store.traceJson(result, 5))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theAuditNoticesEveryEditedTotal() throws Exception {
    store.write(GridSample.pathway("myopic"), folder);

    assertThat(
            unnoticedEdits(
                folder, "periods/1", "total_cost_usd", "discount_rate", "co2_mt", "costs_usd/fuel"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      perfect | 2040/flows.csv  | 1,1,tie,40,0 | | 2040/flows.csv
      perfect | 2030/plan.json  | "new_units" : 1.5 | "new_units" : 1.75 | 2040/study.json
      perfect | 2040/study.json | "value":0.3 | "value":0.2 | 2040/study.json
      perfect | 2040/plan.json  | "optimal" | "feasible" | 2040/plan.json
      myopic  | 2040/plan.json  | "optimal" | "feasible" | plan.json
      """)
  void theAuditNamesThePeriodOfAnEdit(
      String foresight, String file, String before, String after, String rule) throws Exception {
    store.write(GridSample.pathway(foresight), folder);
    edit(folder.resolve(file), before, after == null ? "" : after);

    assertThat(audit(folder)).extracting(Violation::rule).contains(rule);
  }

  @Test
  void aMissingPartIsNamedWithItsPeriod() throws Exception {
    store.write(GridSample.pathway("perfect"), folder);
    Files.delete(folder.resolve("2040/zones.csv"));
    assertThatThrownBy(() -> store.read(folder)).hasMessageContaining("2040/zones.csv");
    DurableFiles.deleteTree(folder.resolve("2030"));
    assertThatThrownBy(() -> store.read(folder))
        .hasMessageContainingAll("2030", "folder is missing");
  }

  @Test
  void publishersGetEachPeriodAndThenThePathway() throws Exception {
    List<String> calls = new ArrayList<>();
    store.addPublisher(
        new Publisher() {
          @Override
          public void publish(Result result, Path own) {
            calls.add(
                folder.relativize(own)
                    + " "
                    + result.study().inheritance().year()
                    + " "
                    + Files.exists(folder.resolve("plan.json")));
          }

          @Override
          public void publishPathway(Result result, Path own) {
            calls.add(result.periods().size() + " periods");
          }
        });
    store.write(GridSample.pathway("perfect"), folder);
    store.write(infeasible(), folder);

    assertThat(calls).containsExactly("2030 2030 true", "2040 2040 true", "2 periods", "0 periods");
  }

  @Test
  void aLaterResultLeavesNoPeriodButKeepsTheUsersFiles() throws Exception {
    store.addPublisher(
        (result, own) ->
            Files.writeString(
                own.resolve("report.html"), "<meta name=\"generator\" content=\"Headroom\">"));
    store.write(GridSample.result(), folder);
    Files.writeString(Files.createDirectory(folder.resolve("2030")).resolve("data.csv"), "mine");
    assertThat(store.write(GridSample.pathway("perfect"), folder))
        .singleElement()
        .asString()
        .endsWith("2030.old.");
    Files.writeString(folder.resolve("2040/notes.txt"), "mine too");
    assertThat(store.write(GridSample.pathway("myopic"), folder)).isEmpty();
    assertThat(audit(folder)).isEmpty();

    assertThat(store.write(infeasible(), folder)).isEmpty();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("plan.json", "study.json", "inputs", "2030.old", "2040");
    assertThat(folder.resolve("2040").toFile().list()).containsExactly("notes.txt");
    assertThat(store.read(folder)).isEqualTo(new StoredResult(infeasible(), List.of()));
    assertThat(store.summary(store.planJson(infeasible()))).contains("Period 2040: too little.");
    assertThat(store.baseline("a", store.planJson(infeasible()))).isEmpty();
    assertFits("plan", store.planJson(infeasible()));
  }

  @Test
  void aFetchedPathwayIsCompleteAndGoesWithWhatWasPublishedInIt() throws Exception {
    Path worker = folder.resolve("worker");
    Path fetched = folder.resolve("fetched");
    store.write(GridSample.pathway("perfect"), worker);
    Files.writeString(worker.resolve("2030/note.txt"), "published");
    ResultFolder.write(fetched, Zips.unpack(Zips.pack(worker, name -> {}))::writeTo);
    assertThat(audit(fetched)).isEmpty();

    assertThat(store.write(infeasible(), fetched)).isEmpty();
    assertThat(fetched.toFile().list())
        .containsExactlyInAnyOrder("plan.json", "study.json", "inputs");
  }

  @Test
  void aReplanIsSetAgainstItsBasePeriodByPeriod() throws Exception {
    Result now = GridSample.pathway("perfect");
    ObjectNode earlier = PlanFile.parse(store.planJson(now)).json();
    earlier.withObject("/periods/1/lines/0").put("built_mw", 10);
    Result replan =
        new Result(
            now.provenance(),
            now.study(),
            now.outcome(),
            store.baseline("a", earlier.toString()).orElseThrow());
    store.write(replan, folder);

    assertThat(PlanFile.read(folder).plan().changes().periods())
        .containsExactly(
            new PeriodChange(2030, 0, 0, List.of(), List.of()),
            new PeriodChange(2040, 0, 0, List.of(), List.of(new LineChange("tie", 20))));
    assertThat(audit(folder)).isEmpty();
    assertFits("plan", store.planJson(replan));

    Baseline oneYear = store.baseline("b", store.planJson(GridSample.result())).orElseThrow();
    PlanDocument unlike =
        PlanFile.parse(
                store.planJson(new Result(now.provenance(), now.study(), now.outcome(), oneYear)))
            .plan();
    assertThat(unlike.changes()).isNull();
    assertThat(unlike.warnings())
        .anyMatch(warning -> warning.endsWith("so they are not compared."));
  }
}
