package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.PlanMonitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest extends RigTest {
  /**
   * How many of the first study's cuts, one strengthened and one not, a checkpoint brings to the
   * second.
   */
  private int carried(String first, String second, boolean fleetToo) {
    CheckpointData saved =
        with(
            first,
            benders -> {
              Part block = benders.model.blocks().get(0);
              Cut cut =
                  new Cut(
                      0, 1, new double[block.uses().size()], 1, new double[block.links().size()]);
              benders.master.add(List.of(cut));
              benders.master.addStrengthened(List.of(cut));
              return stored(
                  CheckpointData.of(benders, StartingPoint.anyFleet(benders).orElseThrow(), null));
            });
    return with(
        second,
        benders -> {
          assertThat(saved.restore(benders).isPresent()).isEqualTo(fleetToo);
          return benders.master.cuts().size();
        });
  }

  private static CheckpointData stored(CheckpointData saved) {
    return CheckpointFormat.read(CheckpointFormat.write(saved)).orElseThrow();
  }

  private <T> T with(String scenario, Function<Benders, T> work) {
    Study study = Rig.inline(RandomSystem.of(1), scenario);
    DeployedSolvers deployedSolvers = new DeployedSolvers();
    deployedSolvers.add(rig.highs);
    try (Backend backend =
        new Backend(
            deployedSolvers,
            study.scenario().solve(),
            new Clock(null, new PlanMonitor() {}),
            new PlanMonitor() {},
            what -> {})) {
      return work.apply(
          new Benders(
              backend,
              rig.formulation.formulate(study, Formulator.Form.COMPACT),
              1,
              (phase, detail) -> {}));
    }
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
    CheckpointData saved =
        with(
            "{'policy':{'carbon_cap_mt':1}}",
            benders -> {
              int columns = benders.model.fleet().program().columns();
              double[] prices = Vectors.of(benders.model.limits().size(), k -> 7 + k);
              return stored(
                  CheckpointData.of(
                      benders,
                      Vectors.of(columns, j -> j),
                      new StartingPoint(Vectors.of(columns, j -> j + 0.5), prices)));
            });
    Model moved = with("{'policy':{'carbon_cap_mt':2}}", benders -> benders.model);
    int columns = moved.fleet().program().columns();

    assertThat(saved.fleet(moved).orElseThrow())
        .isNotEmpty()
        .containsExactly(Vectors.of(columns, j -> j));
    StartingPoint coarse = saved.coarseSolution(moved).orElseThrow();
    assertThat(coarse.fleet()).containsExactly(Vectors.of(columns, j -> j + 0.5));
    assertThat(coarse.prices())
        .isNotEmpty()
        .containsExactly(Vectors.of(moved.limits().size(), k -> 7 + k));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void readsTheEarlierVersionsOfACheckpoint(int version) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeInt(version);
      out.writeInt(1);
      out.writeUTF("new gas 1");
      write(out, 4);
      out.writeInt(1);
      out.writeUTF("CO2 0");
      out.writeDouble(55);
      out.writeInt(1);
      out.writeUTF("fingerprint");
      if (version == 2) {
        write(out, 11, 12);
      }
      out.writeInt(3);
      out.write(new byte[] {1, 0, 2});
      out.writeInt(1);
      out.writeDouble(1);
      write(out, 55);
      out.writeDouble(900);
      write(out, -3, -4);
    }

    CheckpointData saved = CheckpointFormat.read(new Checkpoint(bytes.toByteArray())).orElseThrow();

    BlockSolver.WarmStart warmStart =
        new BlockSolver.WarmStart(
            version == 2 ? new int[] {11, 12} : new int[0],
            new byte[] {1, 0, 2},
            new double[0],
            new double[0]);
    Cut cut = new Cut(0, 1, new double[] {55}, 900, new double[] {-3, -4});
    assertThat(saved)
        .usingRecursiveComparison()
        .isEqualTo(
            new CheckpointData(
                Map.of("new gas 1", new double[] {4}),
                Map.of("CO2 0", 55.0),
                List.of(new CheckpointData.OfBlock("fingerprint", warmStart, List.of(cut)))));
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
