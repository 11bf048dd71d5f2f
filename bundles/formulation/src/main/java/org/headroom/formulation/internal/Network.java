package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.model.Grid;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.CostComponent;

/** The flows on the lines in one block, with their limits, losses and cost. */
final class Network {

  /** F⁺ and F⁻, at mid-line. */
  record Flow(TransmissionLine line, int from, int to, Hourly forward, Hourly backward) {

    Expression net(int hour) {
      return forward.at(hour).minus(backward.at(hour));
    }

    Expression gross(int hour) {
      return forward.at(hour).plus(backward.at(hour));
    }
  }

  private final BlockProgram week;
  private final List<Flow> flows = new ArrayList<>();

  Network(BlockProgram week) {
    this.week = week;
  }

  /** In the order of the grid's lines. */
  List<Flow> flows() {
    return flows;
  }

  static void write(BlockProgram week) {
    week.study().grid().lines().forEach(week.network::write);
  }

  private void write(TransmissionLine line) {
    Grid grid = week.study().grid();
    Expression added = week.fleet.newLineMw.get(flows.size());
    Flow flow =
        new Flow(
            line,
            grid.indexOf(line.from()),
            grid.indexOf(line.to()),
            week.hourly("forward " + line.name(), Measure.POWER),
            line.oneWay()
                ? week.each(t -> Expression.ZERO)
                : week.hourly("backward " + line.name(), Measure.POWER));
    flows.add(flow);
    if (line.lossShare() > 0) {
      week.markLossy(week.each(flow::gross));
    }
    double larger =
        line.oneWay() ? line.capacityMw() : Math.max(line.capacityMw(), line.reverseCapacityMw());
    for (int t = 0; t < week.hours(); t++) {
      // F⁺ + F⁻ ≤ max(capacity, reverse) + X, which is also the limit of the larger direction
      week.atMost(label("line_limit", line.name(), t), flow.gross(t), added.plus(larger));
      // F⁺ ≤ capacity + X, and F⁻ ≤ reverse + X
      if (line.capacityMw() < larger) {
        week.atMost(
            label("line_forward", line.name(), t),
            flow.forward().at(t),
            added.plus(line.capacityMw()));
      } else if (line.reverseCapacityMw() < larger && !line.oneWay()) {
        week.atMost(
            label("line_backward", line.name(), t),
            flow.backward().at(t),
            added.plus(line.reverseCapacityMw()));
      }
      week.chargeSystem(
          CostComponent.TRANSMISSION, t, flow.gross(t).times(line.variableOmUsdPerMwh()));
    }
  }

  /**
   * What a zone receives less what it sends: the sender gives (1 + λ/2)·F, and the receiver gets (1
   * − λ/2)·F.
   */
  Expression netImports(int zone, int hour) {
    return Expression.sum(
            flows.stream()
                .map(
                    flow ->
                        flow.net(hour).times(flow.to() == zone ? 1 : flow.from() == zone ? -1 : 0))
                .toList())
        .minus(losses(zone, hour));
  }

  /** A zone's half of the losses on each of its lines. */
  Expression losses(int zone, int hour) {
    return Expression.sum(
        flows.stream()
            .filter(flow -> flow.from() == zone || flow.to() == zone)
            .map(flow -> flow.gross(hour).times(flow.line().lossShare() / 2))
            .toList());
  }

  /** Σ λ·(F⁺ + F⁻) over all lines. */
  Expression losses(int hour) {
    return Expression.sum(
        flows.stream().map(flow -> flow.gross(hour).times(flow.line().lossShare())).toList());
  }
}
