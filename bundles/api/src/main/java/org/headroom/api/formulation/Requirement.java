package org.headroom.api.formulation;

/**
 * A row of the fleet's program, {@code Σ ≥ lower}, that the case asks for and that other rules may
 * make impossible.
 *
 * @param name what a planner calls it, such as {@code the policy "offshore"}
 * @param unit the unit of its amounts, such as "MW"
 * @param scale those units in one scaled unit of the row
 * @param period the first year of its period in a pathway, and otherwise 0
 */
public record Requirement(int row, String name, String unit, double scale, int period) {}
