package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.report.Role;
import org.headroom.storage.PolicyEntry;
import org.headroom.tables.Figures;
import org.headroom.tables.Phrases;
import org.headroom.tables.SystemUnits;

/** What a comparison shows, in plain sentences that stay true whatever the plans' gaps hide. */
final class ComparisonFindings {
  private static final int MOST_DIFFERENCES = 6;

  /** Two continuous builds that differ by less than this share of the peak are the same. */
  private static final double ROUND_OFF = 1e-6;

  /** A difference under this share of the largest of its kind is not worth naming. */
  private static final double MINOR = 0.01;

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

  /** What follows a cost. */
  private static String basis(StoredPlan.Totals plan) {
    return plan.isPathway() ? " in present value" : " a year";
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
    if (operated.isPathway() != committed.isPathway()) {
      sentences.add(
          "What ignoring flexibility costs is not known, since only one of the plans is a pathway.");
      return;
    }
    double extra = operated.totalCostUsd() - committed.totalCostUsd();
    double proven = operated.operatingBoundUsd() - committed.totalCostUsd();
    String both =
        "Run with unit commitment, the merit-order fleet costs "
            + money(operated.totalCostUsd())
            + basis(operated)
            + ", against "
            + money(committed.totalCostUsd())
            + " for the fleet planned with it.";
    if (proven <= 1e-6 * Math.abs(committed.totalCostUsd())) {
      sentences.add(
          "Ignoring flexibility costs nothing that these gaps can show"
              + atMost(operated, committed)
              + " "
              + both);
      return;
    }
    sentences.add(
        "Ignoring flexibility costs "
            + money(extra)
            + basis(operated)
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
      List<String> missed = missed(operated, policy -> policy.costUsd() > 0);
      if (!missed.isEmpty()) {
        sentences.add(
            "Its penalties include "
                + money(operated.costUsd(CostComponent.POLICY_SHORTFALL))
                + " for missing "
                + Phrases.some(missed)
                + ".");
      }
    }
  }

  /** The end of the sentence that no cost is proven. */
  private String atMost(StoredPlan.Totals operated, StoredPlan.Totals committed) {
    if (Double.isFinite(committed.lowerBoundUsd())) {
      return ", and at most "
          + money(Math.max(0, operated.totalCostUsd() - committed.lowerBoundUsd()))
          + basis(operated)
          + ".";
    }
    return committed.hasPeriodBounds()
        ? ". Myopic planning has no bound, and another fleet may be cheaper than the one that it chooses."
        : ".";
  }

  /** The named policies that pass a test and that a plan misses, each against its target. */
  private List<String> missed(StoredPlan.Totals plan, Predicate<PolicyEntry> test) {
    return plan.policies().stream()
        .filter(policy -> policy.isMissed() && test.test(policy.entry()))
        .map(policy -> policy.againstTarget(units))
        .toList();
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
    String names = Phrases.some(answer.relaxed());
    if (!hard.planned()) {
      sentences.add("The merit-order fleet cannot meet " + names + ".");
    } else if (relaxed.totalCostUsd() < hard.operatingBoundUsd()
        && relaxed.penaltiesUsd() < FORCED * hard.penaltiesUsd()) {
      sentences.add("The merit-order fleet meets " + names + " only by " + forced(hard, relaxed));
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
    List<String> missed = missed(relaxed, policy -> Objects.equals(policy.shortfallUsd(), 0.0));
    if (!missed.isEmpty()) {
      sentences.add("It then misses " + Phrases.some(missed) + ".");
    }
  }

  /** What the fleet gives up for the sake of the hard policies. */
  private static String forced(StoredPlan.Totals hard, StoredPlan.Totals relaxed) {
    if (relaxed.unservedGwh() < FORCED * hard.unservedGwh()) {
      return "shedding load.";
    }
    ToDoubleFunction<CostComponent> saved = part -> hard.costUsd(part) - relaxed.costUsd(part);
    return saved.applyAsDouble(CostComponent.POLICY_SHORTFALL)
            > saved.applyAsDouble(CostComponent.RESERVE_SHORTFALL)
        ? "paying to miss other policies."
        : "running short of reserves.";
  }

  private void fleet(StoredPlan.Totals merit, StoredPlan.Totals committed) {
    Map<Investments.Item, Double> more = new TreeMap<>(Investments.Item.ORDER);
    for (Investments.Item item : Investments.items(List.of(merit, committed))) {
      double difference = merit.investments().of(item) - committed.investments().of(item);
      if (item.kind() == Investments.Kind.RETIRED_MW) {
        more.merge(
            new Investments.Item(Investments.Kind.NEW_MW, item.name(), item.period()),
            -difference,
            Double::sum);
      } else {
        more.merge(item, difference, Double::sum);
      }
    }
    more.values().removeIf(amount -> Math.abs(amount) <= ROUND_OFF * Math.abs(units.peakMw()));
    if (more.isEmpty()) {
      sentences.add("Both models choose the same fleet.");
      return;
    }
    String plants = largest(more, Investments.Kind.NEW_MW);
    if (!plants.isEmpty()) {
      sentences.add(
          "Merit order chooses "
              + plants
              + ". Near-tied technologies can trade places within a gap.");
    }
    String stores = largest(more, Investments.Kind.NEW_STORAGE_MWH);
    if (!stores.isEmpty()) {
      sentences.add("Of energy capacity, merit order builds " + stores + ".");
    }
    String lines = largest(more, Investments.Kind.NEW_LINE_MW);
    if (!lines.isEmpty()) {
      sentences.add("Of lines, merit order builds " + lines + ".");
    }
  }

  /** The largest differences of one kind, such as "300 MW more wind in 2030". */
  private String largest(Map<Investments.Item, Double> more, Investments.Kind kind) {
    List<Map.Entry<Investments.Item, Double>> sorted =
        more.entrySet().stream()
            .filter(each -> each.getKey().kind() == kind)
            .sorted(Comparator.comparingDouble(each -> -Math.abs(each.getValue())))
            .toList();
    return sorted.stream()
        .filter(each -> Math.abs(each.getValue()) >= MINOR * Math.abs(sorted.get(0).getValue()))
        .limit(MOST_DIFFERENCES)
        .map(
            each ->
                TerminalTables.unitOf(kind, units).text(Math.abs(each.getValue()))
                    + (each.getValue() > 0 ? " more " : " less ")
                    + each.getKey().name()
                    + TerminalTables.in(each.getKey().period()))
        .collect(Collectors.joining(", "));
  }

  private void forecast(StoredPlan.Totals merit, StoredPlan.Totals operated) {
    sentences.add(
        (merit.isPathway() ? "Over all its years, merit" : "Merit")
            + " order expects its fleet to cost "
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
