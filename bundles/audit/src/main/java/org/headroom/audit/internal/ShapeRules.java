package org.headroom.audit.internal;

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

  static void check(Study study, Schedule schedule, Violations violations) {
    List<Block> blocks = study.blocks();
    int clusters = study.clusters().size();
    violations.equal(
        Rule.SHAPE, Location.of("clusters in the fleet"), schedule.fleet().size(), clusters);
    violations.equal(Rule.SHAPE, Location.of("blocks"), schedule.blocks().size(), blocks.size());
    violations.equal(
        Rule.SHAPE, Location.of("years"), schedule.rpsShortfallMwh().size(), study.years().size());
    for (int b = 0; b < Math.min(blocks.size(), schedule.blocks().size()); b++) {
      Block block = blocks.get(b);
      BlockSchedule week = schedule.blocks().get(b);
      violations.equal(
          Rule.SHAPE,
          new Location("clusters", block.number(), 0),
          week.clusters().size(),
          clusters);
      List<Series> all = new ArrayList<>(week.shortfallMw().values());
      all.add(week.unservedMw());
      week.clusters().forEach(cluster -> all.addAll(cluster.hourly().values()));
      for (Series series : all) {
        violations.equal(
            Rule.SHAPE, new Location("hours", block.number(), 0), series.length(), block.hours());
      }
    }
  }
}
