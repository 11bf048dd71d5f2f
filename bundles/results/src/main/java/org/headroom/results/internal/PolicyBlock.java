package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Prices;
import org.jspecify.annotations.Nullable;

/**
 * One named policy in one block. Hours count from 0.
 *
 * @param zones those that it covers
 * @param marginUsdPerMwh an hourly margin's prices; null for another kind, and in a plan without
 *     prices
 */
record PolicyBlock(
    NamedPolicy policy,
    List<ClusterBlock> members,
    List<ZoneBlock> zones,
    @Nullable Series marginUsdPerMwh,
    Precision precision) {
  static PolicyBlock of(NamedPolicy policy, SystemBlock system) {
    Prices.OfBlock prices = system.prices();
    return new PolicyBlock(
        policy,
        system.clusters().stream().filter(run -> policy.includes(run.cluster())).toList(),
        system.zones().stream().filter(zone -> policy.covers(zone.name())).toList(),
        prices == null || policy.kind() != NamedPolicy.Kind.HOURLY_MARGIN
            ? null
            : prices
                .marginUsdPerMwh()
                .getOrDefault(policy.name(), Series.of(system.block().hours(), hour -> 0)),
        system.precision());
  }

  double ofMembers(ToDoubleFunction<ClusterBlock> figure) {
    return members.stream().mapToDouble(figure).sum();
  }

  double ofZones(ToDoubleFunction<ZoneBlock> figure) {
    return zones.stream().mapToDouble(figure).sum();
  }

  double co2Tonnes() {
    return ofMembers(ClusterBlock::co2Tonnes);
  }

  double demandMwh() {
    return ofZones(zone -> zone.demandMw().sum());
  }

  /** The base of a CO2 rate. */
  double servedMwh() {
    return demandMwh()
        - ofZones(zone -> zone.responseMwh() + zone.unservedMwh())
        + (policy.gross() ? ofZones(ZoneBlock::storageLossesMwh) : 0);
  }

  /** What counts towards an energy share. */
  double qualifyingMwh() {
    return ofMembers(ClusterBlock::netMwh)
        - (policy.gross() ? 0 : ofZones(zone -> zone.lineLossesMwh() + zone.storageLossesMwh()));
  }

  double demandMw(int hour) {
    return ofZones(zone -> zone.demandMw().at(hour));
  }

  /** What counts towards an hourly margin: firm capacity, and net imports. */
  double firmMw(int hour) {
    return precision.mw(
        ofMembers(run -> run.firmMw(hour)) + ofZones(zone -> zone.netImportsMw(hour)));
  }

  double requiredMw(int hour) {
    return precision.mw((1 + policy.value()) * demandMw(hour));
  }

  /**
   * What it pays a cluster in this block, at its price for the year. A capacity policy pays by the
   * year instead.
   */
  double paymentUsd(ClusterBlock run, double priceUsd) {
    boolean member = policy.includes(run.cluster());
    double lossesMwh =
        run.isStorageWithoutInflow() && policy.covers(run.unit().grid().zone()) ? -run.netMwh() : 0;
    double tonnes = member ? run.co2Tonnes() : 0;
    return switch (policy.kind()) {
      case CO2_CAP_MT -> -priceUsd * tonnes;
      case CO2_RATE_T_PER_MWH ->
          priceUsd * ((policy.gross() ? policy.value() * lossesMwh : 0) - tonnes);
      case ENERGY_SHARE ->
          priceUsd * ((member ? run.netMwh() : 0) - (policy.gross() ? 0 : lossesMwh));
      case HOURLY_MARGIN ->
          member ? Earnings.valued(requireNonNull(marginUsdPerMwh), run::firmMw) : 0;
      case MIN_CAPACITY_MW, MAX_CAPACITY_MW -> 0;
    };
  }
}
