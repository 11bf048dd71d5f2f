package org.headroom.api.formulation;

/**
 * One year's {@link Budget}, in scaled units.
 *
 * @param year counts the study's weather years from 0, and on through the periods of a pathway
 * @param excessCost the cost of each scaled unit over the limit: infinite where that is forbidden
 * @param scale the budget's own units in one scaled unit
 */
public record Limit(Budget budget, int year, double atMost, double excessCost, double scale) {}
