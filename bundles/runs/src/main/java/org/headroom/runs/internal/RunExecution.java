package org.headroom.runs.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.headroom.api.input.BadInputException;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.RunStatus.Verdict;
import org.headroom.api.run.UnavailableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one run from its stored input to its end. If the service stops or something that it needs
 * goes, it takes it to a checkpoint instead.
 */
final class RunExecution implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(RunExecution.class);
  private static final long SIGNAL_MILLIS = 1000;

  private final Run run;
  private final RunContext context;

  RunExecution(Run run, RunContext context) {
    this.run = run;
    this.context = context;
  }

  @Override
  public void run() {
    context.crashes().reached(run, Crashes.Stage.STARTED);
    try {
      end(execute());
    } catch (Suspension e) {
      suspend(e.waitsFor);
    } catch (UnavailableException e) {
      if (run.cancelled) {
        end(Ending.cancelled());
      } else {
        String phase = Objects.toString(e.getMessage());
        suspend(
            new Prerequisites(context.stages(), context.registry())
                .missing(run)
                .orElse(Wait.ofLoading(phase, () -> cannotLoad(phase))));
      }
    } catch (BadInputException e) {
      end(Ending.without(State.FAILED, Verdict.ERROR, e.faults()));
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

  private Ending execute() throws BadInputException, IOException, UnavailableException, Suspension {
    Interim interim = run.interim;
    if (run.cancelled && interim != null) {
      return interim.cancel();
    }
    Inquiry inquiry = run.stored.inquiry();
    return inquiry == null
        ? new PlanExecution(run, context).solve()
        : new StudyExecution(run, context).conduct(inquiry);
  }

  private void suspend(@Nullable Wait wait) {
    context.crashes().survived(run);
    if (context.stopping().getCount() > 0) {
      context.registry().suspend(run, wait);
    }
  }

  /**
   * Whether loading still waits for the same thing. Any other failure is for the run itself to
   * report.
   */
  private boolean cannotLoad(String phase) {
    try {
      context.load(run);
      return false;
    } catch (UnavailableException e) {
      return phase.equals(e.getMessage());
    } catch (BadInputException | IOException | RuntimeException | Error e) {
      return false;
    }
  }

  private void fail(Throwable cause, String problem, String remedy) {
    // A signal to the entire process group ends the solvers just before the service hears of it.
    if (run.discarded() || stopsWithin(SIGNAL_MILLIS)) {
      return;
    }
    LOG.error("Run {} failed: {}", run.id(), RunLog.describe(cause));
    boolean keep =
        run.resultStored || (run.isInquiry() && Files.exists(context.store().result(run.id())));
    try {
      run.writes.write(() -> context.store().discardWork(run.id(), keep));
    } catch (IOException e) {
      LOG.warn("Cannot clear up after run {}: {}", run.id(), RunLog.describe(e));
    }
    end(
        Ending.failed(
            problem, (keep ? remedy + " " + Ending.whereKept(run.id()) : remedy).strip()));
  }

  private void end(Ending ending) {
    context.crashes().clear(run);
    context.registry().end(run, ending);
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
