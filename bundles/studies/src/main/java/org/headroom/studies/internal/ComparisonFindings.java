package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.report.Role;
import org.headroom.tables.Figures;
import org.headroom.tables.SystemUnits;

/** What a comparison shows, in plain sentences that stay true whatever the plans' gaps hide. */
final class ComparisonFindings {
  private static final int MOST_CLUSTERS = 6;

  /** A lack that relaxing a policy brings under this share of itself was forced by that policy. */
  private static final double FORCED = 0.9;

  private final PointResult answer;
  private final SystemUnits units;
  private final List<String> sentences = new ArrayList<>();

  private ComparisonFindings(PointResult answer) {
    this.answer = answer;
    units = TerminalTables.unitsOf(answer.runs());
  }

  /** The main one first. */
  static List<String> of(PointResult answer) {
    ComparisonFindings findings = new ComparisonFindings(answer);
    findings.cost();
    findings.policies();
    answer
        .plan(Role.MERIT_ORDER)
        .ifPresent(
            merit -> {
              answer
                  .plan(Role.UNIT_COMMITMENT)
                  .ifPresent(committed -> findings.fleet(merit, committed));
              answer.plan(Role.OPERATED).ifPresent(operated -> findings.forecast(merit, operated));
            });
    answer.runs().stream()
        .filter(run -> run.problem() != null)
        .forEach(
            run -> findings.sentences.add(TerminalTables.title(run.role()) + ". " + run.problem()));
    return findings.sentences;
  }

  private String money(double usd) {
    return units.money(Math.abs(usd) < 1e8 ? 2 : 0).text(usd);
  }

  private String carbon(StoredPlan.Totals plan) {
    return units
        .co2(Math.abs(plan.co2Mt()) < 10 ? 2 : 1)
        .text(TerminalTables.TONNES_PER_MT * plan.co2Mt());
  }

  private String energy(double gwh) {
    return units.energy(1).text(TerminalTables.MWH_PER_GWH * gwh);
  }

  private String lacks(StoredPlan.Totals plan) {
    return energy(plan.unservedGwh())
        + " of demand unserved and reserves "
        + energy(plan.reserveShortfallGwh())
        + " short";
  }

  private void cost() {
    Optional<StoredPlan.Totals> operated = answer.plan(Role.OPERATED);
    Optional<StoredPlan.Totals> committed = answer.plan(Role.UNIT_COMMITMENT);
    if (operated.isPresent() && committed.isPresent()) {
      cost(operated.get(), committed.get());
    } else if (answer.runs().stream()
        .anyMatch(
            run -> run.role() == Role.OPERATED && run.file() != null && run.plan().isEmpty())) {
      sentences.add(
          "Ignoring flexibility gives a fleet that cannot be run within this case's rules.");
    } else {
      sentences.add("What ignoring flexibility costs is not known, since a plan is missing.");
    }
  }

  private void cost(StoredPlan.Totals operated, StoredPlan.Totals committed) {
    double extra = operated.totalCostUsd() - committed.totalCostUsd();
    double proven = operated.lowerBoundUsd() - committed.totalCostUsd();
    String both =
        "Run with unit commitment, the merit-order fleet costs "
            + money(operated.totalCostUsd())
            + " a year, against "
            + money(committed.totalCostUsd())
            + " for the fleet planned with it.";
    if (proven <= 1e-6 * Math.abs(committed.totalCostUsd())) {
      sentences.add(
          "Ignoring flexibility costs nothing that these gaps can show, and at most "
              + money(Math.max(0, operated.totalCostUsd() - committed.lowerBoundUsd()))
              + " a year. "
              + both);
      return;
    }
    sentences.add(
        "Ignoring flexibility costs "
            + money(extra)
            + " a year"
            + asShare(extra, committed.totalCostUsd())
            + ", of which at least "
            + money(proven)
            + " is proven. "
            + both);
    double penalties = operated.penaltiesUsd() - committed.penaltiesUsd();
    if (penalties > 0.01 * extra) {
      sentences.add(
          "Penalties account for "
              + money(penalties)
              + " of that, at the scenario's prices: the merit-order fleet leaves "
              + lacks(operated)
              + ". Its other costs are "
              + money(Math.abs(extra - penalties))
              + (extra > penalties ? " higher." : " lower."));
    }
  }

  /** A share of a cost that is 0 or negative would mean nothing. */
  private static String asShare(double usd, double ofUsd) {
    return ofUsd > 0 ? ", or " + Figures.fixed(100 * usd / ofUsd, 1) + "%" : "";
  }

  /**
   * Only the run without the hard policies shows whether they are what the fleet pays penalties
   * for.
   */
  private void policies() {
    StoredPlan operated =
        answer.runs().stream()
            .filter(run -> run.role() == Role.OPERATED)
            .flatMap(run -> Stream.ofNullable(run.file()))
            .findAny()
            .orElse(null);
    StoredPlan.Totals relaxed = answer.plan(Role.OPERATED_RELAXED).orElse(null);
    if (operated == null || relaxed == null) {
      return;
    }
    StoredPlan.Totals hard = operated.totals();
    String names =
        HardPolicy.hardIn(operated).stream()
            .map(policy -> policy.title)
            .collect(Collectors.joining(" and "));
    if (!hard.planned()) {
      sentences.add("The merit-order fleet cannot meet " + names + ".");
    } else if (relaxed.totalCostUsd() < hard.lowerBoundUsd()
        && relaxed.penaltiesUsd() < FORCED * hard.penaltiesUsd()) {
      sentences.add(
          "The merit-order fleet meets "
              + names
              + " only by "
              + (relaxed.unservedGwh() < FORCED * hard.unservedGwh()
                  ? "shedding load."
                  : "running short of reserves."));
    } else {
      sentences.add("Little of its penalties is due to " + names + ".");
    }
    sentences.add(
        "With "
            + names
            + " relaxed, the same fleet costs "
            + money(relaxed.totalCostUsd())
            + ", emits "
            + carbon(relaxed)
            + ", is "
            + Figures.fixed(100 * relaxed.renewableShare(), 1)
            + "% renewable, and leaves "
            + lacks(relaxed)
            + ".");
  }

  private void fleet(StoredPlan.Totals merit, StoredPlan.Totals committed) {
    ToDoubleFunction<StoredPlan.ClusterFigures> change = plant -> plant.newMw() - plant.retiredMw();
    ToDoubleFunction<String> more = name -> merit.of(name, change) - committed.of(name, change);
    String differences =
        merit.generators().stream()
            .map(StoredPlan.ClusterFigures::name)
            .filter(name -> Math.abs(more.applyAsDouble(name)) > 1e-9 * Math.abs(units.peakMw()))
            .sorted(Comparator.comparingDouble(name -> -Math.abs(more.applyAsDouble(name))))
            .limit(MOST_CLUSTERS)
            .map(
                name ->
                    units.power(0).text(Math.abs(more.applyAsDouble(name)))
                        + (more.applyAsDouble(name) > 0 ? " more " : " less ")
                        + name)
            .collect(Collectors.joining(", "));
    sentences.add(
        differences.isEmpty()
            ? "Both models choose the same fleet."
            : "Merit order chooses "
                + differences
                + ". Near-tied technologies can trade places within a gap.");
  }

  private void forecast(StoredPlan.Totals merit, StoredPlan.Totals operated) {
    sentences.add(
        "Merit order expects its fleet to cost "
            + money(merit.totalCostUsd())
            + ", emit "
            + carbon(merit)
            + " and curtail "
            + energy(merit.curtailedGwh())
            + ". Operated, it emits "
            + carbon(operated)
            + " and curtails "
            + energy(operated.curtailedGwh())
            + ".");
  }
}
