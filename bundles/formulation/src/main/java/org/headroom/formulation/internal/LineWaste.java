package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.headroom.api.input.Text;
import org.headroom.api.model.Block;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Study;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Year;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Schedule;
import org.headroom.tables.Amounts;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;

/**
 * Finds lines that waste energy on purpose: they carry power both ways at once, or around a loop,
 * which only burns it in losses.
 */
final class LineWaste {

  /** Losses below this share of a year's demand are the solver's round-off. */
  private static final double NEGLIGIBLE_SHARE = 1e-6;

  private final Grid grid;
  private final Set<String> lines = new LinkedHashSet<>();
  private double lostMwh;

  /** One direction of a line in one hour, with the MW on it that no loop has been found for. */
  private static final class Arc {
    final TransmissionLine line;
    final String from;
    final String to;
    double mw;

    Arc(TransmissionLine line, String from, String to, double mw) {
      this.line = line;
      this.from = from;
      this.to = to;
      this.mw = mw;
    }
  }

  private LineWaste(Grid grid) {
    this.grid = grid;
  }

  static List<String> warnings(Study study, Schedule schedule) {
    LineWaste waste = new LineWaste(study.grid());
    double demandMwh = 0;
    int position = 0;
    for (Year year : study.years()) {
      for (Block block : year.blocks()) {
        List<LineFlow> flows = schedule.blocks().get(position++).flows();
        double weight = year.probability() * block.weight();
        for (int t = 0; t < block.hours() && weight > 0; t++) {
          demandMwh += weight * Math.abs(block.demandMw().at(t));
          waste.add(flows, t, weight);
        }
      }
    }
    if (waste.lostMwh <= NEGLIGIBLE_SHARE * demandMwh) {
      return List.of();
    }
    return List.of(
        Text.printable(
            "Lines waste energy on purpose: by carrying power both ways at once, or around a loop, "
                + Phrases.some(waste.lines)
                + (waste.lines.size() == 1 ? " loses " : " lose ")
                + Amounts.energy(waste.lostMwh)
                + " a year. That takes the place of curtailment, absorbs a surplus or collects a credit, and a real line cannot do it."));
  }

  private void add(List<LineFlow> flows, int hour, double weight) {
    List<Arc> arcs = new ArrayList<>();
    for (int l = 0; l < flows.size(); l++) {
      TransmissionLine line = grid.lines().get(l);
      arcs.add(new Arc(line, line.from(), line.to(), flows.get(l).forwardMw().at(hour)));
      arcs.add(new Arc(line, line.to(), line.from(), flows.get(l).backwardMw().at(hour)));
    }
    for (Arc first : arcs) {
      List<Arc> loop = new ArrayList<>();
      while (first.mw > 0 && leadsBack(first, first.from, arcs, new HashSet<>(), loop)) {
        double circulating = loop.stream().mapToDouble(arc -> arc.mw).min().orElseThrow();
        for (Arc arc : loop) {
          arc.mw -= circulating;
          lostMwh += weight * circulating * arc.line.lossShare();
          if (arc.line.lossShare() > 0
              && circulating > NEGLIGIBLE_SHARE * (arc.mw + circulating + arc.line.capacityMw())) {
            lines.add(Names.quote(arc.line.name()));
          }
        }
        loop.clear();
      }
    }
  }

  /** Whether flows lead from this arc to the zone. If so, the path gains their arcs. */
  private static boolean leadsBack(
      Arc arc, String zone, List<Arc> arcs, Set<String> seen, List<Arc> path) {
    boolean found =
        arc.to.equals(zone)
            || (seen.add(arc.to)
                && arcs.stream()
                    .anyMatch(
                        next ->
                            next.mw > 0
                                && next.from.equals(arc.to)
                                && leadsBack(next, zone, arcs, seen, path)));
    if (found) {
      path.add(arc);
    }
    return found;
  }
}
