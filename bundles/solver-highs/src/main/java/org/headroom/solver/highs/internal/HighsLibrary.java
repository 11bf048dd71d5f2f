package org.headroom.solver.highs.internal;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of HiGHS' C API in use, without the {@code Highs_} prefix. OR-Tools' own wrapper is no
 * substitute: it returns wrong duals and bounds for HiGHS, and keeps no basis.
 */
interface HighsLibrary extends Library {
  int ERROR = -1;
  int ROW_WISE = 2;
  int MINIMISE = 1;
  int OPTIMAL = 7;
  int INFEASIBLE = 8;
  int UNBOUNDED_OR_INFEASIBLE = 9;
  int UNBOUNDED = 10;
  int ITERATION_LIMIT = 14;
  int SOLUTION_LIMIT = 16;
  int INTERRUPTED = 17;
  int FEASIBLE_SOLUTION = 2;
  int ON_IMPROVING_SOLUTION = 4;
  int ON_MIP_INTERRUPT = 6;

  /** HiGHS' callback. */
  interface Listener extends Callback {
    void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user);
  }

  static HighsLibrary load(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      Path library =
          files
              .filter(file -> file.getFileName().toString().contains("highs"))
              .findFirst()
              .orElseThrow();
      FunctionMapper prefix = (owner, method) -> "Highs_" + method.getName();
      return Native.load(
          library.toString(), HighsLibrary.class, Map.of(OPTION_FUNCTION_MAPPER, prefix));
    }
  }

  Pointer create();

  void destroy(Pointer highs);

  int run(Pointer highs);

  int clearSolver(Pointer highs);

  int passLp(
      Pointer highs,
      int columns,
      int rows,
      int entries,
      int format,
      int sense,
      double offset,
      double[] cost,
      double[] lower,
      double[] upper,
      double[] rowLower,
      double[] rowUpper,
      int[] start,
      int[] index,
      double[] value);

  int addRows(
      Pointer highs,
      int rows,
      double[] lower,
      double[] upper,
      int entries,
      int[] start,
      int[] index,
      double[] value);

  int changeColsBoundsBySet(
      Pointer highs, int count, int[] columns, double[] lower, double[] upper);

  int changeColsCostBySet(Pointer highs, int count, int[] columns, double[] cost);

  int changeColsIntegralityBySet(Pointer highs, int count, int[] columns, int[] integrality);

  int setBoolOptionValue(Pointer highs, String option, int value);

  int setIntOptionValue(Pointer highs, String option, int value);

  int setDoubleOptionValue(Pointer highs, String option, double value);

  int setStringOptionValue(Pointer highs, String option, String value);

  int getModelStatus(Pointer highs);

  int getNumCol(Pointer highs);

  int getNumRow(Pointer highs);

  double getObjectiveValue(Pointer highs);

  int getIntInfoValue(Pointer highs, String info, int[] value);

  int getDoubleInfoValue(Pointer highs, String info, double[] value);

  int getSolution(
      Pointer highs,
      double[] values,
      double @Nullable [] reducedCosts,
      double @Nullable [] activities,
      double @Nullable [] duals);

  int setSolution(
      Pointer highs,
      double[] values,
      double @Nullable [] activities,
      double @Nullable [] reducedCosts,
      double @Nullable [] duals);

  int getBasis(Pointer highs, int[] columns, int[] rows);

  int setBasis(Pointer highs, int[] columns, int[] rows);

  int setCallback(Pointer highs, Listener listener, @Nullable Pointer user);

  int startCallback(Pointer highs, int type);

  Pointer getCallbackDataOutItem(Pointer out, String item);
}
