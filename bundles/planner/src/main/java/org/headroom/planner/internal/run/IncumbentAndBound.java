package org.headroom.planner.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Progress;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.jspecify.annotations.Nullable;

/** A run's incumbent, which is its best audited plan, and its lower bound. It reports both. */
public final class IncumbentAndBound {
  /** The relative error in a cost that the solvers' tolerances cause. */
  static final double RELATIVE_TOLERANCE = 1e-9;

  /** A bound that is above a plan's cost by more than this share is a bug, not round-off. */
  private static final double MAX_BOUND_ERROR = 1e-6;

  /**
   * Pricing a plan, and writing its results, each take about a second and this many times as long
   * as reading and auditing it.
   */
  private static final double PRICES_IN_AUDITS = 6;

  private static final double RESULTS_IN_AUDITS = 3;

  private final Study study;
  private final Auditor auditor;
  private final PlanMonitor monitor;
  private final Clock clock;
  private final List<Progress> history = new ArrayList<>();
  private @Nullable Schedule best;
  private double boundUsd = Double.NEGATIVE_INFINITY;
  private double usdPerCost = 1;
  private List<Violation> lastViolations = List.of();
  private String phase = "";
  private String detail = "";
  private double[] bestFleet = new double[0];
  private List<double[]> bestBlocks = List.of();
  private @Nullable Prices bestPrices;

  public IncumbentAndBound(Study study, Auditor auditor, PlanMonitor monitor, Clock clock) {
    this.study = study;
    this.auditor = auditor;
    this.monitor = monitor;
    this.clock = clock;
  }

  /** Costs and bounds from now on are in this model's units. */
  public synchronized void useUnitsOf(Model model) {
    usdPerCost = model.usdPerCost();
  }

  public synchronized void step(String nextPhase, String nextDetail) {
    boolean phaseChanged = !nextPhase.equals(phase);
    phase = nextPhase;
    detail = nextDetail;
    report(phaseChanged);
  }

  private void report(boolean notable) {
    Progress progress =
        new Progress(
            clock.seconds(),
            phase,
            detail,
            best == null ? null : costUsd(),
            Double.isFinite(boundUsd) ? Math.min(boundUsd, costUsd()) : null);
    if (notable) {
      history.add(progress);
    }
    monitor.progress(progress);
  }

  /** Takes a lower bound that is valid for the entire MILP. */
  public synchronized void updateBound(double cost) {
    if (Double.isFinite(cost) && cost * usdPerCost > boundUsd) {
      boundUsd = cost * usdPerCost;
      report(true);
    }
  }

  /** Keeps a solution if it is the cheapest so far and passes the audit. */
  public synchronized boolean offer(Model model, double[] fleet, List<double[]> blocks) {
    return offer(model, fleet, blocks, 0);
  }

  private boolean offer(Model model, double[] fleet, List<double[]> blocks, double marginUsd) {
    double began = clock.seconds();
    Schedule schedule = model.read(fleet, blocks);
    if (schedule.totalCostUsd() >= costUsd() + marginUsd) {
      return true;
    }
    List<Violation> violations = auditor.audit(study, schedule);
    if (violations.isEmpty()) {
      best = schedule;
      bestPrices = null;
      bestFleet = fleet;
      double seconds = clock.seconds() - began;
      clock.reserve(1 + PRICES_IN_AUDITS * seconds, 1 + RESULTS_IN_AUDITS * seconds);
      bestBlocks = blocks;
      report(true);
    } else {
      lastViolations = violations;
    }
    return violations.isEmpty();
  }

  /**
   * Offers a solution with prices that hold for every plan with its integer decisions. It wins a
   * tie in cost, and may cost more by the margin unless that would reopen the gap. Otherwise the
   * incumbent takes its prices, if it is such a plan.
   */
  public synchronized void offerPriced(
      Model model, double[] fleet, List<double[]> blocks, @Nullable Prices prices, double margin) {
    double marginUsd =
        Math.max(
            RELATIVE_TOLERANCE / 10 * Math.abs(costUsd()),
            gapClosed() && !wouldClose(cost() + margin) ? 0 : margin * usdPerCost);
    if (offer(model, fleet, blocks, marginUsd)
        && best != null
        && sameIntegers(model.fleet(), fleet, bestFleet)
        && IntStream.range(0, blocks.size())
            .allMatch(b -> sameIntegers(model.blocks().get(b), blocks.get(b), bestBlocks.get(b)))) {
      bestPrices = prices;
    }
  }

  private static boolean sameIntegers(Part part, double[] values, double[] others) {
    return Arrays.stream(part.columns(Span.Role.WHOLE, Span.Role.CALENDAR))
        .allMatch(j -> Math.rint(values[j]) == Math.rint(others[j]));
  }

  public synchronized boolean hasPrices() {
    return bestPrices != null;
  }

  /** The relative gap that the run has to prove. */
  public double gap() {
    return Math.max(study.scenario().solve().gap(), RELATIVE_TOLERANCE);
  }

  /**
   * By what share a plan may miss the cheapest with its integer decisions, for its prices to count.
   */
  public double pricingGap(boolean exact) {
    return Math.max(10 * RELATIVE_TOLERANCE, exact ? 0 : Math.min(gap() / 100, 1e-5));
  }

  /** The incumbent's cost in the model's unit: infinite while there is none. */
  public synchronized double cost() {
    return costUsd() / usdPerCost;
  }

  private double costUsd() {
    return best == null ? Double.POSITIVE_INFINITY : best.totalCostUsd();
  }

  public synchronized boolean hasPlan() {
    return best != null;
  }

  public synchronized double[] bestFleet() {
    return bestFleet;
  }

  public synchronized List<double[]> bestBlocks() {
    return bestBlocks;
  }

  /** How far a plan of this cost may be above the bound. */
  public double allowedGap(double cost) {
    return gap() * Math.max(1, Math.abs(cost));
  }

  /** By how much the absolute gap exceeds the allowed gap, in the model's unit of cost. */
  public synchronized double excessGap() {
    double cost = costUsd() / usdPerCost;
    return best == null ? cost : cost - boundUsd / usdPerCost - allowedGap(cost);
  }

  /** The bound that would close the gap for the best plan. */
  public synchronized double sufficientBound() {
    return sufficientBound(cost());
  }

  /** The same, if a plan of this cost were found as well. */
  public synchronized double sufficientBound(double cost) {
    double least = Math.min(cost, cost());
    return Double.isFinite(least) ? least - 0.9999 * allowedGap(least) : least;
  }

  public synchronized boolean wouldClose(double cost) {
    return Double.isFinite(cost) && Plan.gap(cost * usdPerCost, boundUsd) <= gap();
  }

  public synchronized boolean gapClosed() {
    return wouldClose(costUsd() / usdPerCost);
  }

  /** The run's result. The reason says why it ended, in case the gap is still open. */
  public synchronized Outcome outcome(
      String reason, SolverHistory solvers, Function<Schedule, List<String>> modelWarnings) {
    Schedule schedule = best;
    if (schedule == null && !lastViolations.isEmpty()) {
      throw new IllegalStateException(
          "No plan passed the audit. "
              + lastViolations.get(0).rule()
              + ": "
              + lastViolations.get(0).message());
    }
    if (schedule == null) {
      return new Outcome.Stopped("No plan was found: " + reason + ".");
    }
    if (boundUsd - costUsd() > MAX_BOUND_ERROR * Math.max(1e3 * usdPerCost, Math.abs(costUsd()))) {
      throw new IllegalStateException(
          "The bound of "
              + boundUsd
              + " is above the cost of a plan, "
              + costUsd()
              + ", so it proves nothing");
    }
    double bound = Math.min(boundUsd, costUsd());
    List<String> warnings = new ArrayList<>();
    gapWarning(bound, reason).ifPresent(warnings::add);
    warnings.addAll(modelWarnings.apply(schedule));
    // A clusterer from another bundle may merge by rules of its own, so this does not stop a plan.
    auditor.auditClusters(study).stream()
        .findFirst()
        .ifPresent(
            first ->
                warnings.add(
                    "The clusters are not what the model makes of their rows, so the result will fail its audit. "
                        + first.message()
                        + "."));
    warnings.addAll(auditor.unchecked(study, schedule));
    if (bestPrices == null) {
      warnings.add("The plan has no prices, since the run ended before they settled.");
    }
    if (!lastViolations.isEmpty()) {
      warnings.add(
          "Another candidate failed the audit and was set aside, which cost time. "
              + lastViolations.get(0).rule()
              + ": "
              + lastViolations.get(0).message());
    }
    solvers.warning().ifPresent(warnings::add);
    Plan.Status status = gapClosed() ? Plan.Status.OPTIMAL : Plan.Status.FEASIBLE;
    return new Outcome.Planned(
        new Plan(
            status,
            schedule,
            bound,
            solvers.last(),
            clock.seconds(),
            warnings,
            history,
            bestPrices));
  }

  private Optional<String> gapWarning(double bound, String reason) {
    if (!Double.isFinite(bound)) {
      return Optional.of(
          "No lower bound was proven, so the plan may be far from the cheapest: " + reason + ".");
    }
    if (gapClosed()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The proven gap is %.4f%%, above the %.4f%% asked for: %s.",
            100 * Plan.gap(costUsd(), bound),
            100 * study.scenario().solve().gap(),
            reason));
  }
}
