package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Block;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.tables.Figures;

/**
 * One seasonal store's level through one weather year. There is a point at the start of each block,
 * and one a day through the block's first copy. From there the level runs straight to the next
 * block's start, and after the last block back to the first one's.
 *
 * @param year from 1
 * @param days since the year began, with each block at its weight
 */
record SeasonalLevels(String name, int year, List<Double> days, List<Double> levelsMwh) {
  private static final int HOURS_A_DAY = 24;
  private static final int DIGITS = 6;

  /** Those of every seasonal store that the plan has. */
  static List<SeasonalLevels> of(Study study, Schedule schedule) {
    List<SeasonalLevels> all = new ArrayList<>();
    for (int g = 0; g < study.clusters().size(); g++) {
      Generator plant = study.clusters().get(g).merged();
      if (plant.isStorage() && plant.grid().seasonal() && schedule.fleet().get(g).installed() > 0) {
        int first = 0;
        for (int y = 0; y < study.years().size(); y++) {
          List<Block> blocks = study.years().get(y).blocks();
          List<BlockSchedule> own = schedule.blocks().subList(first, first + blocks.size());
          all.add(inYear(plant.name(), g, y + 1, blocks, own));
          first += blocks.size();
        }
      }
    }
    return all;
  }

  private static SeasonalLevels inYear(
      String name, int cluster, int year, List<Block> blocks, List<BlockSchedule> schedules) {
    SeasonalLevels levels = new SeasonalLevels(name, year, new ArrayList<>(), new ArrayList<>());
    double start = 0;
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      ClusterSchedule store = schedules.get(b).clusters().get(cluster);
      double length = block.weight() * block.hours();
      if (length > 0) {
        levels.add(start, store.startMwh());
      }
      // A block of weight under 1 makes only part of its change, so its hours are not the year's.
      int last = block.weight() < 1 ? 0 : (int) Math.min(block.hours(), length - HOURS_A_DAY / 2.0);
      for (int hours = HOURS_A_DAY; hours <= last; hours += HOURS_A_DAY) {
        levels.add(start + hours, store.at(Quantity.STORED_MWH, hours - 1));
      }
      start += length;
    }
    levels.add(start, schedules.get(0).clusters().get(cluster).startMwh());
    return levels;
  }

  private void add(double hours, double mwh) {
    days.add(Math.round(10 * hours / HOURS_A_DAY) / 10.0);
    levelsMwh.add(Figures.significant(mwh, DIGITS));
  }
}
