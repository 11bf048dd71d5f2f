package org.headroom.api.results;

import java.util.List;
import org.headroom.api.plan.Violation;

/**
 * A result read back from its folder.
 *
 * @param discrepancies figures in its files that do not follow from its study and schedule, such as
 *     a total in {@code plan.json} that was edited
 */
public record StoredResult(Result result, List<Violation> discrepancies) {
  public StoredResult {
    discrepancies = List.copyOf(discrepancies);
  }
}
