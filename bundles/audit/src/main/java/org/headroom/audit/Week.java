package org.headroom.audit;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Quantity;

/** The whole system in one block. */
record Week(Block block, BlockSchedule schedule, List<Run> runs) {
  static Week of(Block block, BlockSchedule schedule, List<Plant> plants) {
    return new Week(
        block,
        schedule,
        IntStream.range(0, plants.size())
            .mapToObj(g -> new Run(plants.get(g), block, schedule.clusters().get(g)))
            .toList());
  }

  /** l = w·T/168, in weeks. */
  double length() {
    return block.weight() * block.hours() / 168;
  }

  double total(Quantity quantity, int hour) {
    double total = 0;
    for (Run run : runs) {
      total += run.at(quantity, hour);
    }
    return total;
  }
}
