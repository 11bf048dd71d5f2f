package org.headroom.cli;

/** How a command ended. */
public enum ExitCode {
  DONE(0),
  /** A failure, or a failed audit. */
  FAILURE(1),
  BAD_INPUT(2),
  INFEASIBLE(3),
  /** Stopped with no plan. */
  NO_PLAN(4);

  private final int code;

  ExitCode(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
