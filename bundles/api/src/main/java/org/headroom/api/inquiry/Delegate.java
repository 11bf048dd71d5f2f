package org.headroom.api.inquiry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.FamilyId;
import org.headroom.api.plan.Progress;
import org.osgi.annotation.versioning.ConsumerType;

/** Has a plan made elsewhere, such as by a worker on the bus. Several threads call it at once. */
@ConsumerType
public interface Delegate {
  /**
   * Waits for the plan, and writes its result folder with {@code plan.json} last.
   *
   * @param id the same each time that one unanswered plan is asked for
   * @param tables the case, with its resolved scenario
   * @return why there is no result, if there is none
   * @throws IOException with a {@link org.headroom.api.input.BadInputException} as its cause, if
   *     the case was refused as bad input
   */
  Optional<String> plan(String id, CaseFiles tables, Path folder, Consumer<Progress> progress)
      throws IOException, InterruptedException;

  /**
   * The constraint families that a plan would be made with now: one list for each place that might
   * make it. A stored plan is reused only if it had one of these. Empty where that is not known.
   */
  default Set<List<FamilyId>> families() throws InterruptedException {
    return Set.of();
  }
}
