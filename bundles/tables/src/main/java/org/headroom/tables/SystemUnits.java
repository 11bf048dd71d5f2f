package org.headroom.tables;

/**
 * The units in which one power system's figures are printed. Every regional grid has MW, GWh, M$
 * and Mt, so that its plans can be read side by side. A smaller or larger system has the units that
 * suit its own figures.
 *
 * <p>Each method takes the least number of decimals to print.
 *
 * @param costUsd a year's, or 0 if it is not known
 * @param co2Tonnes a year's, or 0 if it is not known
 */
public record SystemUnits(double peakMw, double costUsd, double co2Tonnes) {
  private static final double LEAST_REGIONAL_MW = 50;
  private static final double MOST_REGIONAL_MW = 500_000;

  /** Rough ratios, which only choose a unit where the system's own figure is 0. */
  private static final double FULL_LOAD_HOURS = 5000;

  private static final double USD_PER_MWH = 50;
  private static final double TONNES_PER_MWH = 0.5;

  public static SystemUnits ofPeak(double peakMw) {
    return new SystemUnits(peakMw, 0, 0);
  }

  /** Whether it has the units of a regional grid, as a system with no demand does too. */
  public boolean isRegional() {
    double size = Math.abs(peakMw);
    return size == 0 || (size >= LEAST_REGIONAL_MW && size < MOST_REGIONAL_MW);
  }

  public PrintedUnit power(int decimals) {
    return unit(Dimension.POWER, peakMw, decimals);
  }

  /** For a year's energy. */
  public PrintedUnit energy(int decimals) {
    return unit(Dimension.ENERGY, annualMwh(), decimals);
  }

  public PrintedUnit money(int decimals) {
    return unit(Dimension.MONEY, orRoughly(costUsd, USD_PER_MWH), decimals);
  }

  public PrintedUnit co2(int decimals) {
    return unit(Dimension.CO2, orRoughly(co2Tonnes, TONNES_PER_MWH), decimals);
  }

  private double annualMwh() {
    return FULL_LOAD_HOURS * Math.abs(peakMw);
  }

  /** A total that all but vanishes, as when credits cancel costs, says nothing of its parts. */
  private double orRoughly(double total, double perMwh) {
    double rough = perMwh * annualMwh();
    return Math.abs(total) > 1e-3 * rough ? total : rough;
  }

  private PrintedUnit unit(Dimension dimension, double size, int decimals) {
    PrintedUnit unit = isRegional() ? dimension.usualUnit(size) : dimension.unitFor(size);
    return unit.withDecimals(Math.max(decimals, unit.decimals()));
  }
}
