package org.headroom.api.model;

/** A fuel, with the scenario's overrides applied. */
public record Fuel(String name, double priceUsdPerMmbtu, double co2TonnesPerMmbtu) {}
