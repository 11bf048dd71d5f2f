package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.headroom.api.model.Study;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MpsWriterTest extends RigTest {
  /**
   * HiGHS' own reader, called directly, stands in for the solver that a user would give the file
   * to.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void anotherReaderFindsTheSameOptimum(int seed, @TempDir Path folder) throws IOException {
    Study study =
        Rig.inline(
            RandomSystem.of(seed), "{'solve':{'gap':1e-6},'system':{'unserved_usd_per_mwh':3000}}");
    Path file = folder.resolve("model.mps");
    try (Writer out = Files.newBufferedWriter(file)) {
      rig.planner.export(study, out);
    }
    double expected = rig.plan(study).schedule().totalCostUsd();
    NativeLibrary api;
    try (Stream<Path> files = Files.list(rig.folder.resolve("highs"))) {
      api =
          NativeLibrary.getInstance(
              files
                  .filter(path -> path.getFileName().toString().contains("highs"))
                  .findFirst()
                  .orElseThrow()
                  .toString());
    }
    Pointer highs = api.getFunction("Highs_create").invokePointer(new Object[0]);
    api.getFunction("Highs_setBoolOptionValue").invokeInt(new Object[] {highs, "output_flag", 0});
    api.getFunction("Highs_setDoubleOptionValue")
        .invokeInt(new Object[] {highs, "mip_rel_gap", 1e-7});
    assertThat(api.getFunction("Highs_readModel").invokeInt(new Object[] {highs, file.toString()}))
        .isZero();
    api.getFunction("Highs_run").invokeInt(new Object[] {highs});
    assertThat(api.getFunction("Highs_getObjectiveValue").invokeDouble(new Object[] {highs}))
        .isCloseTo(expected, withinPercentage(2e-4));
    api.getFunction("Highs_destroy").invokeVoid(new Object[] {highs});
  }
}
