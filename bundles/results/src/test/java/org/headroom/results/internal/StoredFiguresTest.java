package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Series;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Result;
import org.headroom.api.results.StoredResult;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The digits that a result stores, and how closely they are checked when it is read. */
class StoredFiguresTest {
  private final ResultStore store = new ResultStore();

  @TempDir Path folder;

  private List<String> discrepancies() throws BadInputException {
    return store.read(folder).discrepancies().stream().map(Violation::message).toList();
  }

  private void edit(String file, String regex, String replacement) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertThat(text).containsPattern(regex);
    Files.writeString(folder.resolve(file), text.replaceAll(regex, replacement));
  }

  @ParameterizedTest
  @CsvSource({
    "0.001, 0.0003333333333",
    "1, 0.3333333333",
    "1000, 333.33333333",
    "1000000, 333333.33333333"
  })
  void keepsElevenDigitsOfThePeakAndAtLeastEightDecimals(double mw, String unserved)
      throws Exception {
    store.write(SizedPlan.of(mw), folder);
    assertThat(folder.resolve("system.csv")).content().contains("," + unserved + ",");

    StoredResult stored = store.read(folder);
    Schedule schedule = ((Outcome.Planned) stored.result().outcome()).plan().schedule();
    assertThat(stored.discrepancies()).isEmpty();
    assertThat(new PlanAuditor().audit(stored.result().study(), schedule)).isEmpty();
  }

  @Test
  void readsAMicrogridsDemandWithTheEightDecimalsOfTheFirstRelease() throws Exception {
    store.write(SizedPlan.of(0.001), folder);
    edit("system.csv", "0\\.0013333333333", "0.00133333");
    assertThat(discrepancies()).isEmpty();
    edit("system.csv", "0\\.00133333", "0.00134");
    assertThat(discrepancies()).singleElement().asString().contains("demand_mw is 0.00134");
  }

  /** A 10 W engine emits 0.0219 t, which is less than a tenth of a millionth of a Mt. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1, 1e6})
  void findsEmissionsEditedAwayAtAnySize(double mw) throws Exception {
    store.write(SizedPlan.of(mw), folder);
    edit("plan.json", "(\"co2_mt\" ?: ?)[-+.E0-9]+", "$10");
    assertThat(discrepancies()).anyMatch(message -> message.startsWith("co2_mt is 0,"));
  }

  /** A battery takes 10 MW and gives 8 MW back. Its loss is 2% of the 100 MWh that are served. */
  @Test
  void acceptsTheNegativeRenewableShareOfTheFirstRelease() throws Exception {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                    "name,units,unit_mw,storage_hours,round_trip_efficiency\nbase,1,60,,\nstore,1,10,1,0.8\n",
                "timeseries.csv", "demand_mw\n40\n60\n"));
    Case input =
        new FolderImporter()
            .read(
                new CaseRequest(
                    new CaseSource.Inline(files), List.of(), List.of("operations=merit_order")));
    List<ClusterSchedule> hours =
        List.of(
            new ClusterSchedule(0, 0, Map.of(Quantity.OUTPUT_MW, Series.of(50, 52))),
            new ClusterSchedule(
                0,
                0,
                Map.of(
                    Quantity.OUTPUT_MW,
                    Series.of(0, 8),
                    Quantity.CHARGE_MW,
                    Series.of(10, 0),
                    Quantity.STORED_MWH,
                    Series.of(8, 0))));
    Schedule schedule =
        new Schedule(
            List.of(new Holding(1, 0, 0), new Holding(1, 0, 0)),
            List.of(new BlockSchedule(hours, Series.of(0, 0), Map.of())),
            List.of(0.0),
            Map.of());
    Plan plan = new Plan(Plan.Status.OPTIMAL, schedule, 0, "paper", 1, List.of(), List.of());
    store.write(
        new Result(
            input.provenance(),
            new FleetClusterer().cluster(input),
            new Outcome.Planned(plan),
            null),
        folder);
    assertThat(discrepancies()).isEmpty();

    edit("plan.json", "(\"renewable_share\" ?: ?)0(\\.0)?", "$1-0.02");
    assertThat(discrepancies()).isEmpty();
    edit("plan.json", "-0\\.02", "-0.5");
    assertThat(discrepancies())
        .hasSize(2)
        .allMatch(message -> message.contains("renewable_share is -0.5"));
  }
}
