package org.headroom.api.inquiry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.run.RunStatus;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Makes the plans that an inquiry needs, and sums them up. */
@ConsumerType
public interface Inquiries {
  /** The file in an inquiry's folder that lists its plans and findings. */
  String SUMMARY = "summary.json";

  /**
   * What is asked, and where the answer goes.
   *
   * @param caseName what reports call the case
   * @param folder results in it that are of the same input are kept, so a stopped inquiry resumes
   * @param delegate makes the plans, several at once; with null they are made here, in turn
   */
  record Task(
      Inquiry inquiry,
      String caseName,
      CaseRequest request,
      Path folder,
      @Nullable Delegate delegate) {}

  /**
   * How an inquiry ended.
   *
   * @param verdict optimal if every plan is optimal or proven impossible, and feasible if there is
   *     any plan at all
   * @param failures a sentence for each run that left no result
   * @param text the answer, in lines that are safe on a terminal
   */
  record Conclusion(
      RunStatus.Verdict verdict, List<String> failures, List<String> warnings, String text) {
    public Conclusion {
      failures = List.copyOf(failures);
      warnings = List.copyOf(warnings);
    }
  }

  /**
   * Blocks until every plan is made or the monitor cancels. One plan that fails does not end the
   * rest.
   *
   * @throws BadInputException if no point of the inquiry is a valid case. If only planning shows
   *     that, as it does for an unbounded case, the summary has been written.
   */
  Conclusion conduct(Task task, PlanMonitor monitor) throws BadInputException, IOException;

  /**
   * As {@link #conduct}, for a process in which no solver will be deployed later.
   *
   * @throws BadInputException also, before any plan is made here, if one needs an absent solver
   */
  default Conclusion conductWithDeployedSolvers(Task task, PlanMonitor monitor)
      throws BadInputException, IOException {
    return conduct(task, monitor);
  }
}
