package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;
import static org.headroom.results.internal.Precision.MT;
import static org.headroom.results.internal.Precision.scaled;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.plan.Prices;
import org.headroom.storage.PolicyEntry;
import org.jspecify.annotations.Nullable;

/** What a plan achieves of each named policy, and what the policies pay each cluster. */
final class PolicyAccounts {
  private final Operation operation;
  private final @Nullable Prices prices;

  /** For each policy, in the order of the operation's blocks. */
  private final Map<NamedPolicy, List<PolicyBlock>> blocks = new LinkedHashMap<>();

  PolicyAccounts(Operation operation, @Nullable Prices prices) {
    this.operation = operation;
    this.prices = prices;
    for (NamedPolicy policy : operation.study().grid().policies()) {
      blocks.put(
          policy, operation.blocks().stream().map(block -> PolicyBlock.of(policy, block)).toList());
    }
  }

  List<PolicyEntry> entries() {
    return blocks.keySet().stream().map(this::entry).toList();
  }

  private PolicyEntry entry(NamedPolicy policy) {
    List<PolicyEntry.InYear> years =
        IntStream.rangeClosed(1, operation.years())
            .mapToObj(
                year ->
                    new PolicyEntry.InYear(
                        year,
                        achieved(policy, year),
                        operation.schedule().policyShortfall(policy.name(), year - 1),
                        prices == null ? null : priceUsd(policy, year)))
            .toList();
    double shortfall = operation.expected(year -> years.get(year - 1).shortfall());
    boolean perMwYear =
        policy.kind().limitsCapacity() || policy.kind() == NamedPolicy.Kind.HOURLY_MARGIN;
    return new PolicyEntry(
        policy.name(),
        policy.kind(),
        policy.value(),
        years.stream().anyMatch(year -> year.achieved() == null)
            ? null
            : scaled(1, operation.expected(year -> requireNonNull(years.get(year - 1).achieved()))),
        scaled(1, shortfall),
        policy.kind().unit(),
        policy.shortfallUsd(),
        scaled(Objects.requireNonNullElse(policy.shortfallUsd(), 0.0), shortfall),
        prices == null ? null : scaled(1, operation.expected(year -> priceUsd(policy, year))),
        perMwYear ? "MW-year" : policy.kind().unit(),
        policy.kind().limitsCapacity() && operation.study().scenario().fixedBuild() != null,
        years);
  }

  private double priceUsd(NamedPolicy policy, int year) {
    return requireNonNull(prices)
        .years()
        .get(year - 1)
        .policyUsd()
        .getOrDefault(policy.name(), 0.0);
  }

  private @Nullable Double achieved(NamedPolicy policy, int year) {
    return switch (policy.kind()) {
      case CO2_CAP_MT -> Double.valueOf(scaled(MT, inYear(policy, year, PolicyBlock::co2Tonnes)));
      case CO2_RATE_T_PER_MWH ->
          ratio(
              inYear(policy, year, PolicyBlock::co2Tonnes),
              inYear(policy, year, PolicyBlock::servedMwh));
      case ENERGY_SHARE ->
          ratio(
              inYear(policy, year, PolicyBlock::qualifyingMwh),
              inYear(policy, year, PolicyBlock::demandMwh));
      case MIN_CAPACITY_MW, MAX_CAPACITY_MW ->
          Double.valueOf(scaled(1, block(policy, 0).ofMembers(ClusterBlock::installedMw)));
      case HOURLY_MARGIN -> leastMargin(policy, year);
    };
  }

  private static @Nullable Double ratio(double part, double base) {
    return base > 0 ? scaled(1 / base, part) : null;
  }

  private @Nullable Double leastMargin(NamedPolicy policy, int year) {
    double least = Double.POSITIVE_INFINITY;
    for (int b : positions(year).toArray()) {
      PolicyBlock block = block(policy, b);
      for (int hour = 0; hour < operation.blocks().get(b).block().hours(); hour++) {
        if (block.demandMw(hour) > 0) {
          least = Math.min(least, block.firmMw(hour) / block.demandMw(hour) - 1);
        }
      }
    }
    return Double.isFinite(least) ? Precision.number(least) : null;
  }

  private PolicyBlock block(NamedPolicy policy, int position) {
    return requireNonNull(blocks.get(policy)).get(position);
  }

  private IntStream positions(int year) {
    return IntStream.range(0, operation.blocks().size())
        .filter(b -> operation.blocks().get(b).year() == year);
  }

  private double weighted(int year, IntToDoubleFunction ofPosition) {
    return positions(year)
        .mapToDouble(b -> operation.blocks().get(b).block().weight() * ofPosition.applyAsDouble(b))
        .sum();
  }

  /** A year's total of a figure of a policy's blocks. */
  private double inYear(NamedPolicy policy, int year, ToDoubleFunction<PolicyBlock> figure) {
    return weighted(year, b -> figure.applyAsDouble(block(policy, b)));
  }

  /**
   * What all the policies pay a cluster in a year, in a plan that has prices. A charge is negative.
   */
  double paymentsUsd(int g) {
    return blocks.keySet().stream()
        .mapToDouble(policy -> operation.expected(year -> paymentUsd(policy, g, year)))
        .sum();
  }

  private double paymentUsd(NamedPolicy policy, int g, int year) {
    double price = priceUsd(policy, year);
    if (!policy.kind().limitsCapacity()) {
      return weighted(
          year,
          b -> block(policy, b).paymentUsd(operation.blocks().get(b).clusters().get(g), price));
    }
    ClusterBlock any = operation.blocks().get(0).clusters().get(g);
    double mw = policy.includes(any.cluster()) ? any.installedMw() : 0;
    return policy.kind() == NamedPolicy.Kind.MIN_CAPACITY_MW ? price * mw : -price * mw;
  }
}
