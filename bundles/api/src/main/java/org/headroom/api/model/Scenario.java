package org.headroom.api.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings that clustering, the model and the planner read. Those that only shape the input
 * ({@code files}, overrides, {@code weeks}, {@code demand_scale}, {@code years}) are applied by the
 * importer.
 *
 * @param fixedBuild null where the plan chooses what to build
 * @param families the settings given for constraint families from other bundles, by family name
 */
public record Scenario(
    Operations operations,
    Clustering clustering,
    @Nullable FixedBuild fixedBuild,
    Policy policy,
    SystemRules system,
    Commitment commitment,
    Maintenance maintenance,
    Reserves reserves,
    Solve solve,
    Map<String, FamilySettings> families) {

  public Scenario {

    families = Collections.unmodifiableMap(new TreeMap<>(families));
  }

  /**
   * A scenario with only the components of release 0.1.0. To change one that exists, use a {@code
   * with} method, which keeps every other component.
   */
  public Scenario(
      Operations operations,
      Clustering clustering,
      @Nullable Map<String, Integer> build,
      Policy policy,
      SystemRules system,
      Commitment commitment,
      Maintenance maintenance,
      Reserves reserves,
      Solve solve) {
    this(
        operations,
        clustering,
        FixedBuild.ofUnits(build),
        policy,
        system,
        commitment,
        maintenance,
        reserves,
        solve,
        Map.of());
  }

  /** The units of {@link #fixedBuild}, {@linkplain Counts#integer as integers}. */
  public @Nullable Map<String, Integer> build() {
    if (fixedBuild == null) {
      return null;
    }
    Map<String, Integer> units = new TreeMap<>();
    fixedBuild.units().forEach((name, count) -> units.put(name, Counts.integer(count)));
    return Collections.unmodifiableMap(units);
  }

  /** The same with only these units built, and no lines or extra storage. */
  public Scenario withBuild(@Nullable Map<String, Integer> changed) {
    return withFixedBuild(FixedBuild.ofUnits(changed));
  }

  public Scenario withFixedBuild(@Nullable FixedBuild changed) {
    return with(changed, reserves, solve);
  }

  public Scenario withReserves(Reserves changed) {
    return with(fixedBuild, changed, solve);
  }

  public Scenario withSolve(Solve changed) {
    return with(fixedBuild, reserves, changed);
  }

  private Scenario with(@Nullable FixedBuild build, Reserves reserves, Solve solve) {
    return new Scenario(
        operations,
        clustering,
        build,
        policy,
        system,
        commitment,
        maintenance,
        reserves,
        solve,
        families);
  }

  /** How the hours are modelled. */
  public enum Operations {
    UNIT_COMMITMENT,
    MERIT_ORDER
  }

  /** How the MILP is solved. */
  public enum Method {
    DECOMPOSED,
    MONOLITHIC
  }

  /** Whether existing rows merge, and into how many clusters for each technology. */
  public record Clustering(boolean merge, int clustersPerTechnology) {}

  /** Carbon and renewable policy. A null shortfall price makes the RPS hard. */
  public record Policy(
      double carbonPriceUsdPerT,
      @Nullable Double carbonCapMt,
      double rps,
      @Nullable Double rpsShortfallUsdPerMwh) {}

  /** Finance and adequacy. A null price forbids unserved energy. */
  public record SystemRules(
      double wacc,
      double retireShare,
      @Nullable Double planningMargin,
      @Nullable Double unservedUsdPerMwh) {

    /** The share of an investment that is paid in each year of its life, with interest. */
    public double capitalRecoveryFactor(double lifeYears) {
      return wacc == 0 ? 1 / lifeYears : wacc / (1 - Math.pow(1 + wacc, -lifeYears));
    }
  }

  /** Which commitment rules apply. */
  public record Commitment(
      boolean startCosts, boolean ramping, boolean minUpDown, double relaxBelowMw) {}

  /** The maintenance rules. */
  public record Maintenance(boolean enabled, double crewShare, double fixedOmShare) {}

  /** The reserve rules. A null price forbids any shortfall. */
  public record Reserves(
      boolean enabled,
      double offlineShare,
      @Nullable Double shortfallUsdPerMwh,
      Map<Reserve, ReserveRule> rules) {
    public Reserves {
      rules = Collections.unmodifiableMap(new TreeMap<>(rules));
    }

    public ReserveRule rule(Reserve product) {
      return rules.getOrDefault(product, ReserveRule.NONE);
    }
  }

  /**
   * How hard to try, and with what.
   *
   * @param threads null takes every core
   * @param solver null takes the best one deployed
   * @param memoryGb the budget for blocks kept loaded in the solver
   */
  public record Solve(
      double gap,
      @Nullable Double timeLimitSeconds,
      @Nullable Integer threads,
      @Nullable String solver,
      Method method,
      double memoryGb) {}
}
