package org.headroom.runs.internal;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.UnavailableException;

/**
 * Runs a comparison or a sweep. Its points may each read other files, so it reads the case itself,
 * and it resumes from its result folder.
 */
final class StudyExecution {

  private final Run run;
  private final RunContext context;

  StudyExecution(Run run, RunContext context) {
    this.run = run;
    this.context = context;
  }

  Ending conduct(Inquiry inquiry)
      throws BadInputException, IOException, UnavailableException, Suspension {
    Inquiries inquiries =
        context
            .stages()
            .inquiries()
            .orElseThrow(() -> new UnavailableException("waiting for the studies bundle"));
    context.load(run); // Waits until every stage and family that the case needs is deployed.
    String name = run.stored.caseName();
    CaseSource source =
        name == null
            ? new CaseSource.Inline(context.store().tables(run.id()))
            : new CasesFolder(context.settings().cases()).find(name);
    CaseRequest request =
        new CaseRequest(source, run.stored.layers(), List.of(), context.settings().limits());
    RunMonitor monitor =
        new RunMonitor(
            run, context, () -> context.stages().inquiries().equals(Optional.of(inquiries)));
    Inquiries.Conclusion conclusion;
    run.writes.begin();
    try {
      conclusion =
          inquiries.conduct(
              new Inquiries.Task(
                  inquiry,
                  Objects.requireNonNullElse(name, run.id()),
                  request,
                  context.store().result(run.id()),
                  null),
              monitor);
    } catch (IllegalStateException e) {
      if (e.getCause() instanceof UnavailableException missing) {
        throw missing;
      }
      throw e;
    } finally {
      run.writes.end();
    }
    if (!run.cancelled) {
      run.interim = () -> ending(State.CANCELLED, conclusion);
      monitor.requireUninterrupted();
    }
    State state =
        run.cancelled
            ? State.CANCELLED
            : conclusion.verdict().hasResult() ? State.DONE : State.FAILED;
    return ending(state, conclusion);
  }

  private static Ending ending(State state, Inquiries.Conclusion conclusion) {
    return new Ending(
        state,
        System.currentTimeMillis(),
        conclusion.verdict(),
        null,
        List.of(),
        conclusion.failures().stream().map(failure -> Ending.fault(failure, "")).toList(),
        conclusion.warnings(),
        null);
  }
}
