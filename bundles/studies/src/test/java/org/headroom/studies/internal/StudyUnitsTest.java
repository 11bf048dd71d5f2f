package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.formulation.internal.Formulation;
import org.headroom.importer.folder.internal.FolderImporter;
import org.headroom.loader.internal.RankedLoader;
import org.headroom.planner.internal.MilpPlanner;
import org.headroom.results.internal.ResultStore;
import org.headroom.solver.highs.internal.HighsSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables and findings of a microgrid's studies. */
class StudyUnitsTest {
  /**
   * Demand is 1 kW, and the sun shines in one hour of two. Either engine costs 200 $/MWh, or 876 $
   * for a year of nights. The stiff one costs 10 $ a year and the nimble one 20 $, but the stiff
   * one stays on all day at half its size, for 438 $ more.
   */
  private static final CaseFiles CASE =
      CaseFiles.ofText(
          Map.of(
              "generators.csv",
              """
              name,fuel,profile,units,max_new_units,unit_mw,heat_rate_mmbtu_per_mwh,capital_usd_per_kw,min_output_share,min_up_hours,renewable
              stiff,oil,,0,1,0.001,10,300,0.5,2,false
              nimble,oil,,0,1,0.001,10,600,0,0,false
              sun,,sun,1,0,0.001,,,,,true
              """,
              "fuels.csv",
              "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\noil,20,0.05\n",
              "timeseries.csv",
              "demand_mw,sun\n0.001,1\n0.001,0\n",
              "scenario.json",
              "{\"system\": {\"wacc\": 0}}"));

  @TempDir Path folder;

  private String conduct(Inquiry inquiry) throws Exception {
    Formulation formulation = new Formulation();
    MilpPlanner planner = new MilpPlanner(formulation, new PlanAuditor());
    try (HighsSolver highs = new HighsSolver(folder.resolve("highs"))) {
      planner.addSolver(highs);
      CaseRequest request = new CaseRequest(new CaseSource.Inline(CASE), List.of(), List.of());
      return new StudyService(
              new RankedLoader(List.of(new FolderImporter()), new FleetClusterer(), formulation),
              new FolderImporter(),
              planner,
              new ResultStore(),
              List.of())
          .conduct(
              new Inquiries.Task(inquiry, "hut", request, folder.resolve("study"), null),
              new PlanMonitor() {})
          .text()
          .replaceAll(" +", " ");
    }
  }

  @Test
  void aComparisonIsInKilowattsAndDollars() throws Exception {
    assertThat(conduct(new Inquiry(List.of(), new Inquiry.Contrast("{}", "{}"))))
        .contains(
            "Ignoring flexibility costs 428.00 $ a year, or 47.8%",
            "1.000 kW more stiff",
            "new kW, nimble 0.000 1.000 0.000",
            "curtailed MWh 0.000 0.000 2.190",
            "cost $ 886.00 896.00 1,324.00");
  }

  @Test
  void soIsASweep() throws Exception {
    Inquiry.Axis axis = new Inquiry.Axis("policy.rps", List.of(new Inquiry.Choice("0", "0")));
    assertThat(conduct(new Inquiry(List.of(axis), null)))
        .contains(
            "cost $ gap % CO2 t renewable % unserved MWh",
            "0 optimal 896.00 0.000 2.190 50.0 0.000");
  }
}
