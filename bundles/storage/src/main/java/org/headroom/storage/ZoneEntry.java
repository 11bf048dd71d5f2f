package org.headroom.storage;

import org.jspecify.annotations.Nullable;

/**
 * One zone in {@code plan.json}. Its annual figures are means over the weather years.
 *
 * @param generationGwh the output of its plant, storage included
 * @param netImportsGwh after losses
 * @param meanPriceUsdPerMwh weighted by its demand, or by time if it has none; null without prices
 */
public record ZoneEntry(
    String name,
    double peakDemandMw,
    double demandGwh,
    double generationGwh,
    double chargeGwh,
    double netImportsGwh,
    double responseGwh,
    double unservedGwh,
    double curtailedGwh,
    double co2Mt,
    @Nullable Double meanPriceUsdPerMwh) {}
