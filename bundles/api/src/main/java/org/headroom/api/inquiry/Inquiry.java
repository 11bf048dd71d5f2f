package org.headroom.api.inquiry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A comparison, a sweep, or a sweep with a comparison at each point.
 *
 * @param axes none for a comparison alone
 * @param contrast null for a sweep alone
 */
public record Inquiry(List<Axis> axes, @Nullable Contrast contrast) {
  /** The key of the axis whose values are entire scenarios. */
  public static final String SCENARIOS = "scenario";

  public Inquiry {
    axes = List.copyOf(axes);
  }

  /**
   * What a sweep varies.
   *
   * @param key a scenario key such as {@code policy.rps}, or {@link #SCENARIOS}
   */
  public record Axis(String key, List<Choice> choices) {
    public Axis {
      choices = List.copyOf(choices);
    }
  }

  /**
   * One value of an axis.
   *
   * @param label what results call it
   * @param value as it would follow {@code --set KEY=}, or a scenario's JSON
   */
  public record Choice(String label, String value) {}

  /**
   * Scenarios, in JSON, for only some of a comparison's plans.
   *
   * @param meritOrder for the plan by merit order
   * @param operated for the runs of its fleet under unit commitment
   */
  public record Contrast(String meritOrder, String operated) {}
}
