package org.headroom.planner.internal.rounding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Part;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.subproblem.Allocation;
import org.headroom.planner.internal.subproblem.Reply;
import org.headroom.planner.internal.subproblem.Request;
import org.headroom.planner.internal.subproblem.Subproblems;

/** Rounds each block's commitment by a dive, with the limits as prices. */
final class CommitmentRounding {
  private final Benders benders;
  private final Subproblems subproblems;

  CommitmentRounding(Benders benders, Subproblems subproblems) {
    this.benders = benders;
    this.subproblems = subproblems;
  }

  /**
   * There is no commitment if some block has none. The relaxations' cuts go to the master.
   *
   * @param tolerance how much all blocks together should lose at most; infinite for the quickest
   * @param kept for each block, a commitment to keep in place of a new one
   */
  Optional<Commitment> round(
      Point point, double tolerance, IntFunction<Optional<BlockCommitment>> kept) {
    List<Part> parts = benders.model.blocks();
    List<Request.Rounding> requests =
        IntStream.range(0, parts.size())
            .filter(b -> kept.apply(b).isEmpty())
            .mapToObj(
                b ->
                    new Request.Rounding(
                        b,
                        Allocation.atPrices(
                            parts.get(b), point.fleet(), point.prices(), benders.penalty()),
                        tolerance / parts.size()))
            .toList();
    List<Reply> replies = subproblems.solve(requests);
    benders.master.add(replies.stream().map(Reply::cut).toList());
    List<BlockCommitment> blocks = new ArrayList<>();
    for (int b = 0, next = 0; b < parts.size(); b++) {
      Optional<BlockCommitment> block = kept.apply(b);
      if (block.isEmpty()) {
        block = read(requests.get(next).allocation(), replies.get(next++));
      }
      block.ifPresent(blocks::add);
    }
    return blocks.size() == parts.size()
        ? Optional.of(new Commitment(point, blocks))
        : Optional.empty();
  }

  private static Optional<BlockCommitment> read(Allocation allocation, Reply reply) {
    return Optional.ofNullable(reply.dispatch())
        .map(
            found -> new BlockCommitment(allocation, found, reply.cut().at(allocation.links()), 0));
  }
}
