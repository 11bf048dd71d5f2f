package org.headroom.studies;

import com.fasterxml.jackson.databind.JsonNode;

/** A policy that can be hard: one that no price buys a way out of. */
enum Policy {
  RPS("rps", "the RPS", "{\"policy\": {\"rps\": 0}}"),
  CAP("carbon_cap", "the carbon cap", "{\"policy\": {\"carbon_cap_mt\": null}}");

  final String key;
  final String title;

  /** The scenario that lifts it. */
  final String relaxed;

  Policy(String key, String title, String relaxed) {
    this.key = key;
    this.title = title;
    this.relaxed = relaxed;
  }

  boolean isHard(JsonNode settings) {
    return this == CAP
        ? settings.hasNonNull("carbon_cap_mt")
        : settings.path("rps").asDouble() > 0 && !settings.hasNonNull("rps_shortfall_usd_per_mwh");
  }

  double price(PlanFile.Totals plan) {
    return this == CAP ? plan.carbonCapPriceUsdPerT() : plan.rpsPriceUsdPerMwh();
  }
}
