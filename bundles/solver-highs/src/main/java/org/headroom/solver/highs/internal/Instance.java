package org.headroom.solver.highs.internal;

import com.sun.jna.Pointer;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.SolverException;

/** One native HiGHS object with a program in it. */
final class Instance implements AutoCloseable {
  final HighsLibrary api;
  final Pointer handle;

  Instance(HighsLibrary api, LinearProgram program) {
    this.api = api;
    handle = api.create();
    set("output_flag", false);
    set("threads", 1);

    Rows rows = program.rows();
    check(
        "the program",
        api.passLp(
            handle,
            program.columns(),
            rows.count(),
            rows.value().length,
            HighsLibrary.ROW_WISE,
            HighsLibrary.MINIMISE,
            0,
            program.cost(),
            program.lower(),
            program.upper(),
            rows.lower(),
            rows.upper(),
            rows.start(),
            rows.column(),
            rows.value()));
  }

  static void check(String what, int status) {
    if (status == HighsLibrary.ERROR) {
      throw new SolverException("HiGHS refused " + what);
    }
  }

  void set(String option, boolean value) {
    check(option, api.setBoolOptionValue(handle, option, value ? 1 : 0));
  }

  void set(String option, int value) {
    check(option, api.setIntOptionValue(handle, option, value));
  }

  void set(String option, double value) {
    check(option, api.setDoubleOptionValue(handle, option, value));
  }

  void set(String option, String value) {
    check(option, api.setStringOptionValue(handle, option, value));
  }

  int intInfo(String name) {
    int[] value = new int[1];
    api.getIntInfoValue(handle, name, value);
    return value[0];
  }

  /** Solves, and returns the model's status. */
  int run() {
    api.run(handle);
    return api.getModelStatus(handle);
  }

  @Override
  public void close() {
    api.destroy(handle);
  }
}
