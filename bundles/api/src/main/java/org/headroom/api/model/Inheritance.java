package org.headroom.api.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the earlier periods of a pathway leave to one period. With it, that period is an ordinary
 * study.
 *
 * @param year the period's own first year
 * @param keptUnits by cluster name, the existing units that the period before still had; empty in
 *     the first period
 * @param plants what earlier periods built of each cluster and is still alive
 * @param lines the same for each line
 */
public record Inheritance(
    int year, Map<String, Double> keptUnits, List<Vintage> plants, List<Vintage> lines) {

  /**
   * What one period built of one cluster or line.
   *
   * @param amount a cluster's units, or a line's MW
   * @param extraMwh a store's energy capacity beyond its {@code storage_hours}
   * @param annuityUsd what it pays in each year of its life, at that period's capital costs
   */
  public record Vintage(String name, int year, double amount, double extraMwh, double annuityUsd) {}

  public Inheritance {
    keptUnits = Collections.unmodifiableMap(new TreeMap<>(keptUnits));
    plants = List.copyOf(plants);
    lines = List.copyOf(lines);
  }

  /** A cluster's vintages added up, under this period's year. */
  public Vintage ofPlant(String name) {
    return total(plants, name);
  }

  /** A line's vintages added up, under this period's year. */
  public Vintage ofLine(String name) {
    return total(lines, name);
  }

  private Vintage total(List<Vintage> vintages, String name) {
    List<Vintage> own = vintages.stream().filter(vintage -> vintage.name().equals(name)).toList();
    return new Vintage(
        name,
        year,
        own.stream().mapToDouble(Vintage::amount).sum(),
        own.stream().mapToDouble(Vintage::extraMwh).sum(),
        own.stream().mapToDouble(Vintage::annuityUsd).sum());
  }
}
