package org.headroom.api.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A fuel, with the scenario's overrides applied.
 *
 * @param priceSeries the {@linkplain Block#fuelPrices series} that stands in place of its price, if
 *     any
 */
public record Fuel(
    String name, double priceUsdPerMmbtu, double co2TonnesPerMmbtu, @Nullable String priceSeries) {

  /** A fuel with one price for all hours. */
  public Fuel(String name, double priceUsdPerMmbtu, double co2TonnesPerMmbtu) {
    this(name, priceUsdPerMmbtu, co2TonnesPerMmbtu, null);
  }

  /** Its price in one hour of a block, counted from 0. */
  public double priceAt(Block block, int hour) {
    return priceSeries == null
        ? priceUsdPerMmbtu
        : requireNonNull(block.fuelPrices().get(priceSeries), priceSeries).at(hour);
  }
}
