package org.headroom.cli;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.headroom.api.input.BadInputException;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Progress;

/** Long work under a progress line. It runs on another thread, so that Ctrl-C becomes a cancel. */
public final class Watched {
  private Watched() {}

  /** Work that reports to a monitor, and ends soon after it cancels. */
  public interface Work<T> {
    T run(PlanMonitor monitor) throws BadInputException, IOException;
  }

  /** Returns when the work does. {@code farewell} is shown on Ctrl-C. */
  public static <T> T run(Terminal terminal, String farewell, Work<T> work)
      throws BadInputException, ExecutionException {
    ProgressLine line = new ProgressLine(terminal);
    AtomicBoolean interrupted = new AtomicBoolean();
    PlanMonitor monitor =
        new PlanMonitor() {
          @Override
          public void progress(Progress progress) {
            line.show(progress);
          }

          @Override
          public boolean waitsFor(AbsentSolver solver) {
            return false; // Nothing is deployed while a command runs.
          }

          @Override
          public boolean cancelled() {
            return interrupted.get();
          }
        };
    FutureTask<T> task = new FutureTask<>(() -> work.run(monitor));
    new Thread(task, "plan").start();
    while (true) {
      try {
        return task.get();
      } catch (InterruptedException e) {
        terminal.note(farewell);
        interrupted.set(true);
      } catch (ExecutionException e) {
        if (e.getCause() instanceof BadInputException bad) {
          throw bad;
        }
        throw e;
      }
    }
  }
}
