package org.headroom.planner.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.formulation.BlockScope;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.FleetScope;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Quantity;
import org.headroom.planner.internal.export.MpsWriter;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The names in an exported model, and what CBC and GLPK make of the file. */
class MpsExportTest extends RigTest {
  private static final String HOURS =
      "block,weight,demand_mw\n1,1460,50\n1,1460,50\n13,1460,100\n13,1460,150\n33,1460,120\n33,1460,30\n";

  private static final String COAL_AND_GAS =
      """
      name,technology,units,max_new_units,variable_om_usd_per_mwh,ramp_share_per_hour,min_up_hours,maintenance_weeks
      coal,t,3,0,10,0.5,2,2
      gas,t,1,2,30,,,
      """;

  /** Builds at least 1.5 units of gas, which gives no less than coal and needs a permit. */
  private static final ConstraintFamily PERMIT =
      new ConstraintFamily() {
        @Override
        public String name() {
          return "must run";
        }

        @Override
        public void fleet(FleetScope scope) {
          scope.atLeast(scope.built(scope.study().clusters().get(1)), Expression.constant(1.5));
        }

        @Override
        public void block(BlockScope scope) {
          for (int t = 0; t < scope.block().hours(); t++) {
            Expression coal = scope.of(scope.study().clusters().get(0), Quantity.OUTPUT_MW).at(t);
            Expression gas = scope.of(scope.study().clusters().get(1), Quantity.OUTPUT_MW).at(t);
            scope.atMost(coal, gas);
            scope.use(new Budget("the water permit", "MWh", 1e9, null), t, gas);
          }
        }
      };

  private static Study study(String generators, String scenario) {
    return Rig.inline(
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                generators,
                "technologies.csv",
                "technology,unit_mw,fixed_om_usd_per_kw_year\nt,100,1\n",
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\n",
                "timeseries.csv",
                HOURS)),
        "{'clustering':'none','system':{'weeks':[13,33]}}",
        scenario);
  }

  private String export(Study study) throws IOException {
    StringWriter out = new StringWriter();
    rig.planner.export(study, out);
    return out.toString();
  }

  private static List<String> rows(String mps) {
    return mps.lines()
        .dropWhile(line -> !line.equals("ROWS"))
        .skip(1)
        .takeWhile(line -> line.startsWith(" "))
        .map(line -> line.substring(3))
        .toList();
  }

  @Test
  void namesHoldTheRuleTheClusterTheBlocksOwnNumberAndTheHour() throws IOException {
    String mps =
        export(
            study(
                COAL_AND_GAS,
                "{'policy':{'carbon_cap_mt':1},'reserves':{'primary_up':{'fixed_mw':1}}}"));
    assertThat(rows(mps))
        .contains(
            "b13_balance_h1",
            "b33_reserve_primary_up_h2",
            "b33_max_output_gas_h2",
            "b33_available_coal",
            "maintenance_weeks_coal",
            "b13_link_new_gas_0",
            "limit_carbon_cap")
        .as("the lazy rows")
        .contains("b13_min_up_coal_h2", "b13_ramp_up_coal_h1", "b33_ramp_down_coal_h2");
    assertThat(mps)
        .contains(" b33_output_mw_gas_2_", " out_coal_13_", " available_coal_33_")
        .doesNotContain(" b1_", " b2_", " out_coal_1_")
        // Demand is 150 MW there, and power is in units of 4 MW.
        .contains("units of 4.0 MW", " rhs b13_balance_h2 37.5\n")
        .containsPattern(" b33_output_mw_coal_2_\\d+ b33_ramp_up_coal_h2 ");
  }

  @Test
  void eachWeatherYearHasItsOwnLimitAndCalendar() throws IOException {
    String year = "{'timeseries':'timeseries.csv','probability':0.5}";
    String scenario = "{'policy':{'carbon_cap_mt':1},'years':[" + year + "," + year + "]}";
    assertThat(rows(export(study(COAL_AND_GAS, scenario))))
        .contains("y1_limit_carbon_cap", "y2_limit_carbon_cap", "y2_maintenance_weeks_coal");
  }

  @Test
  void aModelForPlanningKeepsNoLabels() {
    Model model = rig.formulation.formulate(study(COAL_AND_GAS, "{}"), Formulator.Form.COMPACT);
    assertThat(model.fleetRowLabels()).isEmpty();
    assertThat(model.rowLabels(0)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aFamilysRowsAreNamedAndKept(MpsReader reader, @TempDir Path folder) throws Exception {
    rig.formulation.addFamily(PERMIT);
    try {
      String mps = export(study(COAL_AND_GAS, "{'operations':'merit_order'}"));
      assertThat(rows(mps))
          .contains("b13_must_run_row_1", "b33_must_run_row_2", "limit_water_permit");
      // Each gives half of 400 MW · 2,190 h, at 10 and 30 $/MWh. Six units cost 100,000 $ each.
      assertThat(reader.solve(Files.writeString(folder.resolve("m.mps"), mps)).orElseThrow())
          .isCloseTo(17_520_000 + 600_000, within(1.0));
    } finally {
      rig.formulation.removeFamily(PERMIT);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyClusterNameBecomesPlainAndUnique(MpsReader reader, @TempDir Path folder)
      throws Exception {
    List<String> names =
        List.of("gas a", "gas_a", "Säo", "風", "水", "x".repeat(110) + 1, "x".repeat(110) + 2);
    StringBuilder generators = new StringBuilder("name,technology,units,variable_om_usd_per_mwh\n");
    for (int i = 0; i < names.size(); i++) {
      generators.append(names.get(i) + ",t,1," + 10 * (i + 1) + "\n");
    }
    String mps = export(study(generators.toString(), "{}"));
    assertThat(rows(mps))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("\\w{1,159}"))
        .contains("b13_max_output_Sao_h1", "b13_max_output_u98a8_h1", "b13_max_output_gas_a_2_h1");
    // 330 MW at 10 $/MWh and 70 MW at 20, for 2,190 h each. Seven units cost 100,000 $ each.
    assertThat(reader.solve(Files.writeString(folder.resolve("m.mps"), mps)).orElseThrow())
        .isCloseTo(10_293_000 + 700_000, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void cbcAndGlpkReachThePlannersOptimum(int seed, @TempDir Path folder) throws Exception {
    Study study =
        Rig.inline(
            RandomSystem.of(seed), "{'solve':{'gap':1e-6},'system':{'unserved_usd_per_mwh':3000}}");
    String mps = export(study);
    assertThat(rows(mps)).doesNotHaveDuplicates().noneMatch(name -> name.contains("row_"));
    Path file = Files.writeString(folder.resolve("m.mps"), mps);
    Outcome outcome = rig.solve(study);
    double expected = Rig.audited(study, outcome).schedule().totalCostUsd();
    for (MpsReader reader : MpsReader.values()) {
      assertThat(reader.solve(file).orElseThrow())
          .as(reader.name())
          .isCloseTo(expected, withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfRowAndBoundIsReadAsMeant(MpsReader reader, @TempDir Path folder)
      throws Exception {
    ProgramBuilder program = new ProgramBuilder();
    // Each column is alone, and its cost takes it to the value in the comment.
    row(program, program.column(1, NEGATIVE_INFINITY, POSITIVE_INFINITY), -7, 4); // −7
    row(program, program.column(-10, 0, POSITIVE_INFINITY), 1, 3); // 3
    row(program, program.column(100, -5, 9), NEGATIVE_INFINITY, POSITIVE_INFINITY); // −5
    program.column(-1000, NEGATIVE_INFINITY, -2); // −2
    program.column(10_000, -6, -1); // −6
    int fractional = program.column(-100_000, 0.5, 2.5); // 2
    int unbounded = program.column(-1_000_000, 0, POSITIVE_INFINITY); // 4
    row(program, unbounded, NEGATIVE_INFINITY, 4.5);
    Path file = write(program, new int[] {fractional, unbounded}, folder);
    assertThat(reader.solve(file).orElseThrow())
        .isCloseTo(-7 - 30 - 500 + 2000 - 60_000 - 200_000 - 4_000_000, within(1e-3));
  }

  @Test
  void aNegativeUpperBoundDoesNotFreeAColumn(@TempDir Path folder) throws IOException {
    ProgramBuilder program = new ProgramBuilder();
    program.column(1, 0, -2);
    assertThat(write(program, new int[0], folder))
        .content()
        .contains(" LO bound x0 0.0\n UP bound x0 -2.0\n");
  }

  private static void row(ProgramBuilder program, int column, double lower, double upper) {
    program.term(column, 1);
    program.row(lower, upper);
  }

  private static Path write(ProgramBuilder builder, int[] integers, Path folder)
      throws IOException {
    Path file = folder.resolve("m.mps");
    try (Writer out = Files.newBufferedWriter(file)) {
      new MpsWriter(
              builder.program(),
              integers,
              IntStream.range(0, builder.rows().count()).mapToObj(r -> "r" + r).toList(),
              IntStream.range(0, builder.program().columns()).mapToObj(j -> "x" + j).toList(),
              out)
          .write(1);
    }
    return file;
  }

  @ParameterizedTest
  @EnumSource
  void aPathwayOfAGridIsItsPresentValueWithEachPeriodNamed(MpsReader reader, @TempDir Path folder)
      throws Exception {
    RandomGrid grid = new RandomGrid(1, true);
    Study study =
        grid.entire()
            .scenario(
                grid.scenario(
                    ",'periods':[{'year':2030,'years':10},{'year':2040,'years':5,'scenario':{'system':{'demand_scale':1.2}}}]"))
            .study();
    String mps = export(study);
    assertThat(rows(mps))
        .contains(
            "p2030_b1_balance_a_h1",
            "p2040_b2_balance_c_h3",
            "p2040_policy_p3",
            "p2040_lifetime_a2");
    assertThat(reader.solve(Files.writeString(folder.resolve("m.mps"), mps)).orElseThrow())
        .isCloseTo(rig.plan(study).schedule().totalCostUsd(), withinPercentage(1e-3));
  }
}
