package org.headroom.cli.bus.internal;

import org.headroom.api.results.Results;
import org.headroom.api.run.RunStatus;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Terminal;
import org.headroom.protocol.Status;
import org.jspecify.annotations.Nullable;

/**
 * What came back for an event.
 *
 * @param planJson null if the run has no result
 * @param traces how many blocks' traces arrived
 * @param complete false if the plan or a trace could not be delivered
 */
record Answer(Status status, @Nullable String planJson, int traces, boolean complete) {
  /** Shows the summary and any errors, and returns the exit code that fits. */
  ExitCode show(Terminal terminal, Results results) {
    status.warnings().forEach(warning -> terminal.note("warning: " + warning));
    if (planJson != null) {
      terminal.result(results.summary(planJson));
      terminal.note(
          "Received the plan of run "
              + status.id()
              + " and "
              + traces
              + " traces from "
              + status.worker()
              + ".");
    }
    if (planJson == null || !complete) {
      status.errors().forEach(error -> terminal.note("error: " + error.message()));
    } else if (!status.undelivered().isEmpty()) {
      status.errors().forEach(error -> terminal.note("warning: " + error.message()));
    }
    if (status.is(RunStatus.State.CANCELLED)) {
      terminal.note("Run " + status.id() + " was cancelled.");
    }
    if (!complete) {
      return ExitCode.FAILURE;
    }
    return switch (status.verdict().orElseThrow()) {
      case OPTIMAL, FEASIBLE -> ExitCode.DONE;
      case INFEASIBLE -> ExitCode.INFEASIBLE;
      case NO_PLAN -> ExitCode.NO_PLAN;
      case ERROR -> status.is(RunStatus.State.REJECTED) ? ExitCode.BAD_INPUT : ExitCode.FAILURE;
    };
  }
}
