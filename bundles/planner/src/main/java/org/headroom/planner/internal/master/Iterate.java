package org.headroom.planner.internal.master;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.subproblem.Dispatch;
import org.headroom.planner.internal.subproblem.Reply;

/**
 * A fleet with a dispatch of each block.
 *
 * @param cost without any charge for an excess
 * @param excess over each limit, negative where it has slack
 */
@SuppressWarnings("ArrayRecordComponent")
public record Iterate(double[] fleet, List<Dispatch> blocks, double cost, double[] excess) {
  /** There is none if some block is infeasible. */
  public static Optional<Iterate> of(Model model, double[] fleet, List<Reply> replies) {
    List<Dispatch> blocks = replies.stream().map(Reply::dispatch).filter(Objects::nonNull).toList();
    return blocks.size() < replies.size()
        ? Optional.empty()
        : Optional.of(sum(model, fleet, blocks));
  }

  public static Iterate sum(Model model, double[] fleet, List<Dispatch> blocks) {
    double cost = model.fleet().offset() + Vectors.dot(model.fleet().program().cost(), fleet);
    double[] excess = model.limits().stream().mapToDouble(limit -> -limit.atMost()).toArray();
    for (int b = 0; b < blocks.size(); b++) {
      cost += blocks.get(b).cost();
      List<Part.Use> uses = model.blocks().get(b).uses();
      for (int u = 0; u < uses.size(); u++) {
        excess[uses.get(u).limit()] += blocks.get(b).use()[u];
      }
    }
    return new Iterate(fleet, blocks, cost, excess);
  }

  /** Its forbidden slack, where that is more than round-off. */
  public double forbidden() {
    return blocks.stream()
        .filter(Dispatch::usesForbiddenSlack)
        .mapToDouble(Dispatch::forbidden)
        .sum();
  }
}
