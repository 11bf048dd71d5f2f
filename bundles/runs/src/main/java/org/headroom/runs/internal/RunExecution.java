package org.headroom.runs.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.headroom.api.input.BadInputException;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.RunStatus.Verdict;
import org.headroom.api.run.UnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one run from its stored input to its end, or to a checkpoint if the service stops. */
final class RunExecution implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(RunExecution.class);
  private static final long PAUSE_MILLIS = 250;

  private final Run run;
  private final RunContext context;
  private final PlanExecution plan;

  RunExecution(Run run, RunContext context) {
    this.run = run;
    this.context = context;
    plan = new PlanExecution(run, context);
  }

  @Override
  public void run() {
    try {
      while (context.stopping().getCount() > 0) {
        try {
          Inquiry inquiry = run.stored.inquiry();
          Ending ending =
              inquiry == null ? plan.solve() : new StudyExecution(run, context).conduct(inquiry);
          context.registry().end(run, ending);
          return;
        } catch (UnavailableException e) {
          if (run.cancelled) {
            context.registry().end(run, Ending.cancelled());
            return;
          }
          Progress waiting = new Progress(0, Objects.toString(e.getMessage()), "", null, null);
          if (!stopsWithin(PAUSE_MILLIS) && !waiting.equals(run.progress)) {
            context.registry().progress(run, waiting);
          }
        }
      }
    } catch (BadInputException e) {
      context.registry().end(run, Ending.without(State.FAILED, Verdict.ERROR, e.faults()));
    } catch (IOException | UncheckedIOException e) {
      fail(
          e,
          "The run's files could not be written or read: " + e.getMessage() + ".",
          "Make room in the worker's data folder, and send it again under a new id.");
    } catch (OutOfMemoryError e) {
      fail(
          e,
          "The run ran out of memory.",
          "Lower solve.memory_gb or solve.threads, or give the worker more.");
    } catch (RuntimeException | Error e) {
      fail(e, Objects.toString(e.getMessage(), e.toString()), "");
    }
  }

  private void fail(Throwable cause, String problem, String remedy) {
    // A signal to the entire process group ends the solvers just before the service hears of it.
    if (stopsWithin(4 * PAUSE_MILLIS)) {
      return;
    }
    LOG.error("Run {} failed", run.id(), cause);
    boolean keep =
        plan.resultStored() || (run.isInquiry() && Files.exists(context.store().result(run.id())));
    try {
      context.store().discardWork(run.id(), keep);
    } catch (IOException e) {
      LOG.warn("Cannot clear up after run {}: {}", run.id(), e.toString());
    }
    String kept =
        keep
            ? " Any finished plan is kept in runs/"
                + run.id()
                + "/result in the data folder, and a fetch brings it."
            : "";
    context.registry().end(run, Ending.failed(problem, (remedy + kept).strip()));
  }

  private boolean stopsWithin(long millis) {
    try {
      return context.stopping().await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
