package org.headroom.api.formulation;

import org.jspecify.annotations.Nullable;

/**
 * A limit on what all the blocks of a year use together, such as tonnes of CO2.
 *
 * @param name what a planner calls it, such as "the carbon cap"
 * @param unit the unit of its amounts, such as "t"
 * @param excessUsd the price of each unit over the limit, or null where that is forbidden
 */
public record Budget(String name, String unit, double atMost, @Nullable Double excessUsd) {}
