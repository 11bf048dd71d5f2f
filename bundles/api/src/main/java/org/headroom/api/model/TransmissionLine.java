package org.headroom.api.model;

import org.jspecify.annotations.Nullable;

/**
 * A line between two zones. Flows are measured at mid-line, and each end bears half the loss.
 *
 * @param capacityMw the existing limit from {@code from} to {@code to}
 * @param reverseCapacityMw the existing limit the other way
 * @param reactance null for a line whose flow can be controlled, such as a DC link
 * @param maxNewMw how much may be added, which serves both ways; infinite for no limit
 */
public record TransmissionLine(
    String name,
    String from,
    String to,
    double capacityMw,
    double reverseCapacityMw,
    boolean oneWay,
    double lossShare,
    @Nullable Double reactance,
    double maxNewMw,
    double capitalUsdPerKw,
    double lifeYears,
    double variableOmUsdPerMwh) {}
