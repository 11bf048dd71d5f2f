package org.headroom.api.input;

import java.util.List;

/**
 * A case, and what to change in it. The defaults come first, then the case's own scenario, then the
 * layers in order, then the settings.
 *
 * @param settings each is {@code key=value}, such as {@code policy.rps=0.4}
 */
public record CaseRequest(
    CaseSource source, List<ScenarioLayer> layers, List<String> settings, Limits limits) {
  public CaseRequest {
    layers = List.copyOf(layers);
    settings = List.copyOf(settings);
  }

  /** A request under the default limits. */
  public CaseRequest(CaseSource source, List<ScenarioLayer> layers, List<String> settings) {
    this(source, layers, settings, Limits.DEFAULT);
  }
}
