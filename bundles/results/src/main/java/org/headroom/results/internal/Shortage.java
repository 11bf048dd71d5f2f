package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;

/**
 * An hour in which something is short.
 *
 * @param zones those whose plant could help. For shed load, the first is where it is shed.
 */
record Shortage(SystemBlock system, int hour, double mw, List<ZoneBlock> zones) {
  static double annualMwh(List<Shortage> hours, ToDoubleFunction<Shortage> mw) {
    return hours.stream()
        .mapToDouble(hour -> hour.system().block().weight() * mw.applyAsDouble(hour))
        .sum();
  }

  /** The same shortage in one zone, which only the zones that can send it more power could help. */
  Shortage in(int zone) {
    // Power divides among lines with a reactance, so one that is congested may hold back them all.
    boolean loopFlowBinds = congested().anyMatch(line -> line.line().reactance() != null);
    List<ZoneBlock> reached = new ArrayList<>(List.of(system.zones().get(zone)));
    for (int next = 0; next < reached.size(); next++) {
      String end = reached.get(next).name();
      for (LineBlock line : reached.get(next).lines()) {
        String other = line.otherEnd(end);
        if (line.hasRoomTowards(end, hour)
            && !(loopFlowBinds && line.line().reactance() != null)
            && reached.stream().noneMatch(known -> known.name().equals(other))) {
          reached.add(system.zone(other));
        }
      }
    }
    return new Shortage(system, hour, mw, reached);
  }

  private Stream<LineBlock> congested() {
    return system.lines().stream().filter(line -> line.isCongested(hour));
  }

  /** The congested lines that lead into its zones, or that bind the flows of such a line. */
  List<String> limitingLines() {
    boolean behindReactance =
        system.lines().stream()
            .anyMatch(line -> entry(line).isPresent() && line.line().reactance() != null);
    return congested()
        .filter(
            line ->
                entry(line).filter(end -> !line.hasRoomTowards(end, hour)).isPresent()
                    || (behindReactance && line.line().reactance() != null))
        .map(line -> line.line().name())
        .toList();
  }

  /** The end of a line that lies in its zones, if just one does. */
  private Optional<String> entry(LineBlock line) {
    List<String> ends = zones.stream().map(ZoneBlock::name).filter(line::touches).toList();
    return ends.size() == 1 ? Optional.of(ends.get(0)) : Optional.empty();
  }

  ZoneBlock zone() {
    return zones.get(0);
  }

  boolean isWeighted() {
    return system.block().weight() > 0;
  }

  Stream<ClusterBlock> clusters() {
    return zones.stream().flatMap(zone -> zone.clusters().stream());
  }

  double total(ToDoubleFunction<ClusterBlock> figure) {
    return clusters().mapToDouble(figure).sum();
  }

  double idleMw() {
    return total(this::idleMwOf);
  }

  double idleElsewhereMw() {
    return system.total(this::idleMwOf) - idleMw();
  }

  /** MW that could run but does not. A store gives no more than it held before it charged. */
  double idleMwOf(ClusterBlock cluster) {
    double idle = Math.max(0, cluster.availableMw(hour) - cluster.at(Quantity.OUTPUT_MW, hour));
    double held =
        cluster.at(Quantity.STORED_MWH, hour)
            - cluster.unit().get(Trait.ROUND_TRIP_EFFICIENCY)
                * cluster.at(Quantity.CHARGE_MW, hour);
    return cluster.isStorage() ? Math.min(idle, Math.max(0, held)) : idle;
  }

  /** How much of it could be served by idle plant that the reserves do not need. */
  double servableMw() {
    return Math.min(mw, Math.max(0, idleMw() - heldUpMw()));
  }

  double heldUpMw() {
    return Math.min(
        requiredUpMw(),
        total(
            cluster ->
                cluster.at(Quantity.PRIMARY_UP_MW, hour)
                    + cluster.at(Quantity.SECONDARY_UP_MW, hour)
                    + cluster.at(Quantity.QUICK_START_MW, hour)));
  }

  double requiredUpMw() {
    return Stream.of(Reserve.PRIMARY_UP, Reserve.SECONDARY_UP, Reserve.TERTIARY)
        .mapToDouble(product -> system.requiredMw(product, hour))
        .sum();
  }
}
