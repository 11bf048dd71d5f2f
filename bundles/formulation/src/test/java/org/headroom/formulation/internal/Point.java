package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Study;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;

/** A tiny plain model and values set by hand, to see what its rows allow with no solver. */
final class Point {
  final Model model;

  private final double[] fleet;
  private final List<double[]> blocks;

  /** One generator named g, with cells such as {@code units=2 unit_mw=100}. */
  Point(String cells, String timeseries, String scenario, ConstraintFamily... families) {
    this(study(cells, timeseries, scenario), families);
  }

  /** The same with further tables, each a file's name and then its text. */
  static Point withTables(String cells, String timeseries, String scenario, String... tables) {
    return new Point(study(cells, timeseries, scenario, tables));
  }

  private Point(Study study, ConstraintFamily... families) {
    Formulation formulation = new Formulation();
    Arrays.stream(families).forEach(formulation::addFamily);
    model = formulation.formulate(study, Formulator.Form.PLAIN);
    fleet = new double[model.fleet().program().columns()];
    blocks = model.blocks().stream().map(block -> new double[block.program().columns()]).toList();
  }

  static Study study(String cells, String timeseries, String scenario, String... tables) {
    List<String[]> pairs = Arrays.stream(cells.split(" ")).map(cell -> cell.split("=")).toList();
    String generators =
        "name,technology,"
            + pairs.stream().map(pair -> pair[0]).collect(Collectors.joining(","))
            + "\ng,t,"
            + pairs.stream().map(pair -> pair[1]).collect(Collectors.joining(","))
            + "\n";
    Map<String, String> texts =
        new TreeMap<>(
            Map.of(
                "generators.csv",
                generators,
                "technologies.csv",
                "technology,unit_mw\nt,100\n",
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,4,0.05\n",
                "timeseries.csv",
                timeseries,
                "scenario.json",
                scenario.replace('\'', '"')));
    for (int i = 0; i < tables.length; i += 2) {
      texts.put(tables[i], tables[i + 1]);
    }
    CaseFiles files = CaseFiles.ofText(texts);
    try {
      return new FleetClusterer()
          .cluster(
              new FolderImporter()
                  .read(new CaseRequest(new CaseSource.Inline(files), List.of(), List.of())));
    } catch (BadInputException e) {
      throw new AssertionError(e);
    }
  }

  /** One block of these demands, which stands for itself alone. */
  static String hours(double... demand) {
    return "block,weight,demand_mw\n"
        + Arrays.stream(demand).mapToObj(mw -> "1,1," + mw + "\n").collect(Collectors.joining());
  }

  Point fleet(String span, double... values) {
    return set(model.fleet(), fleet, span, values, 1);
  }

  Point fleetMw(String span, double... values) {
    return set(model.fleet(), fleet, span, values, model.mwPerPower());
  }

  Point units(String span, double... values) {
    return set(model.blocks().get(0), blocks.get(0), span, values, 1);
  }

  Point mw(String span, double... values) {
    return set(model.blocks().get(0), blocks.get(0), span, values, model.mwPerPower());
  }

  /** Sets the units on, with the fewest starts and stops, and their output. */
  Point run(double[] on, double... output) {
    double[] change =
        IntStream.range(0, on.length)
            .mapToDouble(t -> on[t] - on[Math.floorMod(t - 1, on.length)])
            .toArray();
    return units("units_on g", on)
        .units("starts g", Arrays.stream(change).map(step -> Math.max(0, step)).toArray())
        .units("stops g", Arrays.stream(change).map(step -> Math.max(0, -step)).toArray())
        .mw("output_mw g", output);
  }

  static double[] on(double... units) {
    return units;
  }

  private Point set(Part part, double[] target, String name, double[] values, double unit) {
    Span span =
        part.spans().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new AssertionError("No " + name + " in " + part.spans()));
    assertThat(values).hasSize(span.count());
    span.columns().forEach(j -> target[j] = values[j - span.first()] / unit);
    return this;
  }

  boolean fleetFeasible() {
    return keeps(model.fleet().program(), fleet);
  }

  boolean feasible() {
    link();
    return fleetFeasible() && keeps(model.blocks().get(0).program(), blocks.get(0));
  }

  private void link() {
    for (int b = 0; b < blocks.size(); b++) {
      for (Part.Link link : model.blocks().get(b).links()) {
        blocks.get(b)[link.column()] = fleet[link.fleetColumn()];
      }
    }
  }

  private static boolean keeps(LinearProgram program, double[] x) {
    Rows rows = program.rows();
    return IntStream.range(0, x.length)
            .allMatch(j -> between(program.lower()[j], x[j], program.upper()[j]))
        && IntStream.range(0, rows.count())
            .allMatch(
                r ->
                    between(
                        rows.lower()[r],
                        IntStream.range(rows.start()[r], rows.start()[r + 1])
                            .mapToDouble(k -> rows.value()[k] * x[rows.column()[k]])
                            .sum(),
                        rows.upper()[r]));
  }

  private static boolean between(double low, double value, double high) {
    return value >= low - 1e-9 && value <= high + 1e-9;
  }

  double usd(CostComponent component) {
    link();
    return model.read(fleet, blocks).costsUsd().getOrDefault(component, 0.0);
  }

  Schedule schedule() {
    link();
    return model.read(fleet, blocks);
  }

  /** What the first block uses of the only limit, in the limit's own unit. */
  double used() {
    return model.blocks().get(0).uses().get(0).at(blocks.get(0)) * model.limits().get(0).scale();
  }

  /**
   * In merit order, the plant in zone a sends 105 MW over a line that loses a tenth, so that b gets
   * 95. The policy p has these cells from its kind on.
   */
  static Point exporting(String cells, String timeseries, String policy) {
    return withTables(
            "zone=a " + cells,
            timeseries,
            "{'operations':'merit_order'}",
            "zones.csv",
            "zone,demand\na,\nb,demand_mw\n",
            "lines.csv",
            "name,from,to,capacity_mw,loss_share\nl,a,b,500,0.1\n",
            "policies.csv",
            "name,kind,value,zones,generators,gross,shortfall_usd\np," + policy + "\n")
        .mw("output_mw g", 105)
        .mw("forward l", 100);
  }
}
