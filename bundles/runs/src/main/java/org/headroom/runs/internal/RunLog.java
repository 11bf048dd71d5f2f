package org.headroom.runs.internal;

import java.util.Locale;
import org.headroom.api.input.Text;
import org.headroom.api.plan.Progress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of a run's life for the operator, one line each, whatever text they quote. */
final class RunLog {
  private static final Logger LOG = LoggerFactory.getLogger(RunLog.class);

  private RunLog() {}

  static void started(Run run) {
    StoredRequest stored = run.stored;
    info(
        run,
        (run.isInquiry() ? "started: a study of " : "started: a plan of ")
            + (stored.caseName() == null ? "inline tables" : "the case " + stored.caseName())
            + (stored.base() == null ? "" : ", based on " + stored.base()));
  }

  static void adopted(Run run) {
    info(run, "adopted from another worker: " + run.status().state());
  }

  static void waits(Run run, Wait wait) {
    info(run, "is " + wait.phase());
  }

  static void switched(Run run, String from, String to) {
    info(run, "switched from the solver " + from + " to " + to);
  }

  static void ended(Run run, Ending ending) {
    StringBuilder line = new StringBuilder("ended: " + ending.state() + ", " + ending.verdict());
    Progress last = ending.progress();
    if (last != null) {
      line.append(
          String.format(Locale.ROOT, ", %.2f USD in %.1f s", last.bestCostUsd(), last.seconds()));
    }
    if (ending.solver() != null) {
      line.append(", with ").append(ending.solver());
    }
    ending.errors().stream()
        .findFirst()
        .ifPresent(first -> line.append(". ").append(first.describe()));
    info(run, line.toString());
  }

  private static void info(Run run, String text) {
    LOG.info("Run {} {}", run.id(), Text.printable(text));
  }

  /** A failure and where it was thrown, as one line. Its stack trace is logged at debug level. */
  static String describe(Throwable failure) {
    LOG.debug("The stack trace of the next line", failure);
    StackTraceElement[] trace = failure.getStackTrace();
    return Text.printable(
        failure
            + (trace.length == 0 ? "" : " at " + trace[0])
            + (failure.getCause() == null ? "" : ", caused by " + failure.getCause()));
  }
}
