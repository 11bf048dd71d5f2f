package org.headroom.audit.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Grid;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Quantity;

/**
 * The entire system in one block.
 *
 * @param position the block's place in the study, from 0
 */
record SystemHours(
    int position,
    Block block,
    BlockSchedule schedule,
    List<ClusterHours> runs,
    List<ZoneHours> zones) {
  static SystemHours of(
      int position, Block block, BlockSchedule schedule, List<PlannedCluster> plants, Grid grid) {
    List<ClusterHours> runs =
        IntStream.range(0, plants.size())
            .mapToObj(g -> new ClusterHours(plants.get(g), block, schedule.clusters().get(g)))
            .toList();
    return new SystemHours(
        position,
        block,
        schedule,
        runs,
        IntStream.range(0, grid.zoneCount())
            .mapToObj(z -> new ZoneHours(grid, z, block, schedule, runs))
            .toList());
  }

  /** l = w·T/168, in weeks. */
  double length() {
    return block.weight() * block.hours() / 168;
  }

  double total(Quantity quantity, int hour) {
    double total = 0;
    for (ClusterHours run : runs) {
      total += run.at(quantity, hour);
    }
    return total;
  }
}
