package org.headroom.api.plan;

import java.util.Locale;

/** The parts of the annual cost. Its key in results is its name in lower case. */
public enum CostComponent {
  CAPITAL,
  FIXED_OM,
  MAINTENANCE,
  VARIABLE_OM,
  /** All fuel, that burnt in starts included. */
  FUEL,
  /** The carbon price on all fuel. */
  CARBON,
  /** {@code start_cost_usd} alone. */
  STARTS,
  UNSERVED,
  RESERVE_SHORTFALL,
  RPS_SHORTFALL,
  /** What constraint families from other bundles charge. The audit cannot recompute it. */
  CONTRIBUTED,
  /** The capital of new line capacity, and the variable cost of all flows. */
  TRANSMISSION,
  DEMAND_RESPONSE,
  /** What the named policies charge for being missed. */
  POLICY_SHORTFALL;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
