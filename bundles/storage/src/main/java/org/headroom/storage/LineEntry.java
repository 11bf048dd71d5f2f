package org.headroom.storage;

import org.jspecify.annotations.Nullable;

/**
 * One line in {@code plan.json}. Its annual figures are means over the weather years.
 *
 * @param capacityMw the existing limit from {@code from} to {@code to}
 * @param reverseCapacityMw the existing limit the other way, and 0 for a one-way line
 * @param newMw what the plan adds; in a period of a pathway, with what it inherited
 * @param forwardGwh at mid-line, as is {@code backwardGwh}
 * @param congestedHours in a year, with the flow within 0.1% of a limit that is above 0
 * @param congestionRentUsd what it delivers less what it takes in, each at its own zone's price;
 *     null without prices
 * @param costUsd the annuity of its new capacity, and the variable cost of its flows
 */
public record LineEntry(
    String name,
    String from,
    String to,
    boolean oneWay,
    double capacityMw,
    double reverseCapacityMw,
    double newMw,
    double forwardGwh,
    double backwardGwh,
    double lossesGwh,
    double congestedHours,
    @Nullable Double congestionRentUsd,
    double costUsd) {}
