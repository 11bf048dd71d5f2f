package org.headroom.api.run;

import java.util.regex.Pattern;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.inquiry.Inquiry;
import org.jspecify.annotations.Nullable;

/**
 * A request for a plan.
 *
 * @param id chosen by the caller; see {@link #isId}
 * @param scenarioJson a JSON object that goes on top of the source's scenario
 * @param follow whether to replan whenever {@link Runs#caseChanged} names the case
 * @param inquiry a comparison or a sweep, in place of one plan
 */
public record RunRequest(
    String id, Source source, String scenarioJson, boolean follow, @Nullable Inquiry inquiry) {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  /** A request for one plan. */
  public RunRequest(String id, Source source, String scenarioJson, boolean follow) {
    this(id, source, scenarioJson, follow, null);
  }

  /** What to plan. */
  public sealed interface Source {}

  /** A case in the cases folder. */
  public record Named(String name) implements Source {}

  /** A case that comes with the request. */
  public record Tables(CaseFiles files) implements Source {}

  /** An earlier run's case and scenario. The result says what changed. */
  public record Base(String run) implements Source {}

  /**
   * Whether a text has 1 to 64 letters, digits, dots, hyphens or underscores, and begins with a
   * letter or digit.
   */
  public static boolean isId(String text) {
    return ID.matcher(text).matches();
  }
}
