package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/** A policy that can be hard: one that no price buys a way out of. */
enum HardPolicy {
  RPS("the RPS", "{\"policy\": {\"rps\": 0}}"),
  CAP("the carbon cap", "{\"policy\": {\"carbon_cap_mt\": null}}");

  final String title;

  /** The scenario that lifts it. */
  final String relaxed;

  HardPolicy(String title, String relaxed) {
    this.title = title;
    this.relaxed = relaxed;
  }

  private boolean isHard(JsonNode settings) {
    return this == CAP
        ? settings.hasNonNull("carbon_cap_mt")
        : settings.path("rps").asDouble() > 0 && !settings.hasNonNull("rps_shortfall_usd_per_mwh");
  }

  /** Those that are hard in a plan's scenario. */
  static List<HardPolicy> hardIn(StoredPlan plan) {
    return Stream.of(values())
        .filter(policy -> policy.isHard(plan.json().path("scenario").path("policy")))
        .toList();
  }
}
