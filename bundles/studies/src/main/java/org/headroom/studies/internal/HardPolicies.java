package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.tables.Names;

/** The policies that bind how a fleet is operated, and that no price buys a way out of. */
final class HardPolicies {
  private static final String POLICIES = "policies";

  private HardPolicies() {}

  /** What to call each that is hard in a study, or in any of its periods. */
  static List<String> titles(Study study) {
    List<Study> periods = Layers.periods(study);
    List<String> titles = new ArrayList<>();
    if (periods.stream().anyMatch(HardPolicies::hasRps)) {
      titles.add("the RPS");
    }
    if (periods.stream().anyMatch(HardPolicies::hasCap)) {
      titles.add("the carbon cap");
    }
    periods.stream()
        .flatMap(period -> named(period).stream())
        .distinct()
        .forEach(name -> titles.add("the policy " + Names.quote(name)));
    return titles;
  }

  /**
   * The scenario that lifts them all. A named policy stays, free to miss, so that the plan says how
   * near it comes.
   */
  static ScenarioLayer relaxed(Cases.Loaded loaded) {
    JsonNode given = Layers.parse(loaded.provenance().scenarioJson());
    return Layers.inEachPeriod(
        loaded.study(),
        (p, scenario) -> {
          Study period = Layers.periods(loaded.study()).get(p);
          if (hasRps(period)) {
            scenario.withObjectProperty("policy").put("rps", 0);
          }
          if (hasCap(period)) {
            scenario.withObjectProperty("policy").putNull("carbon_cap_mt");
          }
          JsonNode own = given.path("periods").path(p).path("scenario").path(POLICIES);
          for (String name : named(period)) {
            // A second spelling beside the user's would be refused.
            String key =
                Layers.spelling(own, name)
                    .or(() -> Layers.spelling(given.path(POLICIES), name))
                    .orElse(name);
            scenario.withObjectProperty(POLICIES).putObject(key).put("shortfall_usd", 0);
          }
        });
  }

  private static boolean hasRps(Study period) {
    Scenario.Policy policy = period.scenario().policy();
    return policy.rps() > 0 && policy.rpsShortfallUsdPerMwh() == null;
  }

  private static boolean hasCap(Study period) {
    return period.scenario().policy().carbonCapMt() != null;
  }

  /** A fixed build is exempt from those that limit capacity. */
  private static List<String> named(Study period) {
    return period.grid().policies().stream()
        .filter(policy -> policy.shortfallUsd() == null && !policy.kind().limitsCapacity())
        .map(NamedPolicy::name)
        .toList();
  }
}
