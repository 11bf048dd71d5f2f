package org.headroom.audit;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Schedule;

/** The schedule has a value for everything in the study, so that the other rules can be read. */
final class ShapeRules {
  private ShapeRules() {}

  static void check(Study study, Schedule schedule, Ledger ledger) {
    List<Block> blocks = study.blocks();
    int clusters = study.clusters().size();
    ledger.equal(Rule.SHAPE, Where.of("clusters in the fleet"), schedule.fleet().size(), clusters);
    ledger.equal(Rule.SHAPE, Where.of("blocks"), schedule.blocks().size(), blocks.size());
    ledger.equal(
        Rule.SHAPE, Where.of("years"), schedule.rpsShortfallMwh().size(), study.years().size());
    for (int b = 0; b < Math.min(blocks.size(), schedule.blocks().size()); b++) {
      Block block = blocks.get(b);
      BlockSchedule week = schedule.blocks().get(b);
      ledger.equal(
          Rule.SHAPE, new Where("clusters", block.number(), 0), week.clusters().size(), clusters);
      List<Series> all = new ArrayList<>(week.shortfallMw().values());
      all.add(week.unservedMw());
      week.clusters().forEach(cluster -> all.addAll(cluster.hourly().values()));
      for (Series series : all) {
        ledger.equal(
            Rule.SHAPE, new Where("hours", block.number(), 0), series.length(), block.hours());
      }
    }
  }
}
