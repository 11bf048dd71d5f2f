package org.headroom.cli.cases.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Result;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Terminal;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.headroom.results.internal.ResultStore;
import org.headroom.tables.Figures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/**
 * Two engines, of a quarter and of three quarters of the demand, run flat out for 8,760 hours at 10
 * $/MWh. Their starts would cost 100 $ and 300 $, and their ramps are 0.2 and 2.
 */
class AuditCommandTest {
  private final StringWriter out = new StringWriter();
  private final ResultStore store = new ResultStore();

  @TempDir Path folder;

  private static Case engines(double mw, String... settings) throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "technologies.csv",
                "technology,unit_mw\nengine,1\n",
                "generators.csv",
                """
        name,technology,units,unit_mw,variable_om_usd_per_mwh,start_cost_usd,ramp_share_per_hour
        small,engine,1,%s,10,100,0.2
        large,engine,1,%s,10,300,2
        """
                    .formatted(mw / 4, mw * 3 / 4),
                "timeseries.csv",
                "demand_mw\n" + mw + "\n"));
    return new FolderImporter()
        .read(new CaseRequest(new CaseSource.Inline(files), List.of(), List.of(settings)));
  }

  private void write(Case input, Study study) throws IOException {
    Series mw = study.blocks().get(0).demandMw();
    ClusterSchedule engines =
        new ClusterSchedule(0, 0, Map.of(Quantity.OUTPUT_MW, mw, Quantity.UNITS_ON, Series.of(2)));
    Schedule schedule =
        new Schedule(
            List.of(new Holding(2, 0, 0)),
            List.of(new BlockSchedule(List.of(engines), Series.of(0), Map.of())),
            List.of(0.0),
            Map.of(CostComponent.VARIABLE_OM, 87_600 * mw.at(0)));
    Plan plan =
        new Plan(
            Plan.Status.OPTIMAL,
            schedule,
            schedule.totalCostUsd(),
            "paper",
            1,
            List.of(),
            List.of());
    store.write(new Result(input.provenance(), study, new Outcome.Planned(plan), null), folder);
  }

  private void writeWithMean(Trait trait, double mean, String... settings) throws Exception {
    Case input = engines(400, settings);
    Study study = new FleetClusterer().cluster(input);
    Cluster right = study.clusters().get(0);
    Cluster wrong =
        new Cluster(
            right.merged().withTraits(right.merged().traits().with(trait, mean)), right.members());
    write(input, new Study(study.scenario(), List.of(wrong), study.years()));
  }

  private ExitCode audit(Path result) throws BadInputException {
    AuditCommand command = new AuditCommand(store, new PlanAuditor());
    new CommandLine(command).parseArgs(result.toString());
    return command.run(new Terminal(new PrintWriter(out), new PrintWriter(out), false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0.001   | 87.60 $    | 2 exceeds 1 by 1 kW
      400     | 35.04 M$   | 800 exceeds 400 by 400 MW
      2000000 | 175.20 bn$ | 4000 exceeds 2000 by 2000 GW
      """)
  void failsAResultEditedToGiveTwiceItsCapacity(double mw, String cost, String violation)
      throws Exception {
    Case input = engines(mw);
    write(input, new FleetClusterer().cluster(input));
    assertThat(audit(folder)).isEqualTo(ExitCode.DONE);
    assertThat(out.toString()).contains("adds up to " + cost + " a year");

    Path dispatch = folder.resolve("dispatch.csv");
    Files.writeString(
        dispatch,
        Files.readString(dispatch)
            .replace("engine," + Figures.exact(mw) + ",", "engine," + Figures.exact(2 * mw) + ","));
    assertThat(audit(folder)).isEqualTo(ExitCode.FAILURE);
    assertThat(out.toString()).contains("maximum output: engine, block 1, hour 1: " + violation);
  }

  @Test
  void explainsAStartCostThatWasAveragedByCapacity() throws Exception {
    writeWithMean(Trait.START_COST_USD, 0.25 * 100 + 0.75 * 300);
    assertThat(audit(folder)).isEqualTo(ExitCode.FAILURE);
    assertThat(out.toString())
        .contains(
            "clustering: engine: start_cost_usd is 250, but its rows give 200",
            "averaged by capacity, as release 0.1.0 did: plan the case again");
  }

  @Test
  void explainsARampThatWasAveragedBeforeItWasCapped() throws Exception {
    writeWithMean(Trait.RAMP_SHARE_PER_HOUR, 0.25 * 0.2 + 0.75 * 2);
    assertThat(audit(folder)).isEqualTo(ExitCode.FAILURE);
    assertThat(out.toString())
        .contains("but its rows give 0.8. It was averaged before ramps above 1 were capped");
  }

  @Test
  void passesAMeanOfTheFirstReleaseThatTheModelNeverRead() throws Exception {
    writeWithMean(Trait.START_COST_USD, 250, "commitment.start_costs=false");
    assertThat(audit(folder)).isEqualTo(ExitCode.DONE);
    writeWithMean(Trait.START_COST_USD, 251, "commitment.start_costs=false");
    assertThat(audit(folder)).isEqualTo(ExitCode.FAILURE);
  }

  @Test
  void passesTheRecordedResultOfTheFirstRelease() throws Exception {
    assertThat(audit(Path.of("..", "..", "integration-tests", "releases", "0.1.0", "result")))
        .isEqualTo(ExitCode.DONE);
  }
}
