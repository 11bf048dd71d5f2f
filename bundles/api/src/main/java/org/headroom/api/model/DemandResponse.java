package org.headroom.api.model;

/** One step of demand response: this share of every zone's demand is given up at this price. */
public record DemandResponse(double share, double usdPerMwh) {}
