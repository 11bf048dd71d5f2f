package org.headroom.runs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.UnboundedException;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.junit.jupiter.api.Test;

class UnboundedRunTest extends RunsFixture {
  @Test
  void anUnboundedCaseIsRejectedWithItsFaultAndStaysSo() throws Exception {
    Fault fault = new Fault("generators", 0, "max_new_units", "It is unbounded.", "Limit it.");
    stages.planner =
        new Planner() {
          @Override
          public Outcome plan(Study study, Checkpoint start, PlanMonitor monitor) {
            throw new UnboundedException(fault);
          }

          @Override
          public void export(Study study, Writer mps) {
            throw new UnsupportedOperationException();
          }
        };
    runs.submit(new RunRequest("a", new RunRequest.Named("grid"), "{}", false));
    ended("a");
    close();
    open();
    assertThat(ended("a").state()).isEqualTo(RunStatus.State.REJECTED);
    assertThat(ended("a").end().errors()).containsExactly(fault);
    assertThat(runs.archiveFolder("a")).isEmpty();
  }
}
