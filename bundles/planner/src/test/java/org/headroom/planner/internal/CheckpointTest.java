package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.plan.Checkpoint;
import org.headroom.planner.internal.checkpoint.CheckpointData;
import org.headroom.planner.internal.checkpoint.CheckpointFormat;
import org.headroom.planner.internal.checkpoint.NamedPoint;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.master.MasterProblem;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.subproblem.Cut;
import org.headroom.planner.internal.subproblem.LocalSubproblems;
import org.headroom.planner.internal.subproblem.WarmStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest extends RigTest {
  /**
   * How many of the first study's cuts, one strengthened and one not, a checkpoint brings to the
   * second.
   */
  private int carried(String first, String second, boolean fleetToo) {
    Model before = model(first);
    Part block = before.blocks().get(0);
    Cut cut = new Cut(0, 1, new double[block.uses().size()], 1, new double[block.links().size()]);
    MasterProblem old = new MasterProblem(before);
    old.add(List.of(cut));
    old.addStrengthened(cut);
    CheckpointData saved = stored(old, NamedPoint.NONE);
    MasterProblem master = new MasterProblem(model(second));
    try (LocalSubproblems subproblems =
        new LocalSubproblems(null, master.model(), Parameters.DEFAULT, 1)) {
      assertThat(saved.restore(master, subproblems)).isEqualTo(fleetToo);
    }
    return master.cuts().size();
  }

  private Model model(String scenario) {
    return rig.formulation.formulate(
        Rig.inline(RandomSystem.of(1), scenario), Formulator.Form.COMPACT);
  }

  /** A point whose columns and prices count up from this number. */
  private static Point counting(Model model, double from) {
    return Point.withoutBudgets(
        Vectors.of(model.fleet().program().columns(), j -> from + j),
        Vectors.of(model.limits().size(), k -> from + k));
  }

  private static CheckpointData stored(MasterProblem master, NamedPoint coarse) {
    List<WarmStart> cold = Collections.nCopies(master.model().blocks().size(), WarmStart.NONE);
    CheckpointData saved = CheckpointData.of(master, cold, counting(master.model(), 3), coarse);
    return CheckpointFormat.read(CheckpointFormat.write(saved)).orElseThrow();
  }

  @Test
  void aRelaxedCutSurvivesAChangeToTheFleetsCostsOrTheCap() {
    assertThat(
            carried(
                "{'system':{'wacc':0.05},'policy':{'carbon_cap_mt':1}}",
                "{'system':{'wacc':0.1},'policy':{'carbon_cap_mt':1}}",
                true))
        .isEqualTo(1);
    assertThat(carried("{'policy':{'carbon_cap_mt':1}}", "{'policy':{'carbon_cap_mt':2}}", false))
        .isEqualTo(1);
  }

  @Test
  void theCoarseSolutionIsKeptApartFromTheFleetAndSurvivesAChangedCap() {
    Model model = model("{'policy':{'carbon_cap_mt':1}}");
    CheckpointData saved =
        stored(new MasterProblem(model), NamedPoint.of(model, counting(model, 7)));
    Model moved = model("{'policy':{'carbon_cap_mt':2}}");
    assertThat(moved.limits()).isNotEmpty();
    assertThat(saved.point().in(moved).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(counting(moved, 3));
    assertThat(saved.coarse().in(moved).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(counting(moved, 7));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void readsTheEarlierVersionsOfACheckpoint(int version) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeInt(version);
      out.writeInt(2);
      out.writeUTF("new gas 1");
      write(out, 4);
      out.writeUTF("sketch: new gas 1");
      write(out, 3.5);
      out.writeInt(3);
      out.writeUTF("CO2 0 4.7E7");
      out.writeDouble(55);
      out.writeUTF("RPS 0");
      out.writeDouble(8);
      out.writeUTF("sketch: CO2 0");
      out.writeDouble(50);
      out.writeInt(1);
      out.writeUTF("fingerprint");
      if (version >= 2) {
        write(out, 11, 12);
      }
      out.writeInt(3);
      out.write(new byte[] {1, 0, 2});
      if (version == 3) {
        write(out, 4, 9);
        write(out, 55);
      }
      out.writeInt(1);
      out.writeDouble(1);
      write(out, 55);
      out.writeDouble(900);
      write(out, -3, -4);
    }

    CheckpointData saved = CheckpointFormat.read(new Checkpoint(bytes.toByteArray())).orElseThrow();

    Cut cut = new Cut(0, 1, new double[] {55}, 900, new double[] {-3, -4});
    assertThat(saved)
        .usingRecursiveComparison()
        .isEqualTo(
            new CheckpointData(
                new NamedPoint(
                    Map.of("new gas 1", new double[] {4}), Map.of("CO2 0", 55.0, "RPS 0", 8.0)),
                new NamedPoint(Map.of("new gas 1", new double[] {3.5}), Map.of("CO2 0", 50.0)),
                Map.of("CO2 0", 4.7e7, "RPS 0", 0.0),
                List.of(new CheckpointData.OfBlock("fingerprint", WarmStart.NONE, List.of(cut)))));
  }

  private static void write(DataOutputStream out, double... values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  @Test
  void noCutSurvivesAChangeToItsBlock() {
    assertThat(carried("{}", "{'system':{'demand_scale':0.999}}", false)).isZero();
  }
}
