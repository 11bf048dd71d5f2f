package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.Schedule;
import org.headroom.audit.internal.Rule.Unit;

/** The schedule has a value for everything in the study, so that the other rules can be read. */
final class ShapeRules {
  static final Rule SHAPE = new Rule("shape", Unit.NONE);

  private ShapeRules() {}

  static void check(Study study, Schedule schedule, Violations violations) {
    List<Block> blocks = study.blocks();
    int clusters = study.clusters().size();
    violations.equal(
        SHAPE, Location.of("clusters in the fleet"), schedule.fleet().size(), clusters);
    violations.equal(SHAPE, Location.of("blocks"), schedule.blocks().size(), blocks.size());
    violations.equal(
        SHAPE, Location.of("years"), schedule.rpsShortfallMwh().size(), study.years().size());
    CostBreakdown breakdown = schedule.breakdown();
    if (breakdown != null) {
      violations.equal(
          SHAPE, Location.of("clusters in the costs"), breakdown.byClusterUsd().size(), clusters);
      violations.equal(
          SHAPE,
          Location.of("years in the costs"),
          breakdown.byYearUsd().size(),
          study.years().size());
    }
    for (Contribution family : schedule.contributions()) {
      violations.equal(
          SHAPE, Location.of("blocks of " + family.name()), family.hourly().size(), blocks.size());
    }
    for (int b = 0; b < Math.min(blocks.size(), schedule.blocks().size()); b++) {
      Block block = blocks.get(b);
      BlockSchedule week = schedule.blocks().get(b);
      violations.equal(
          SHAPE, new Location("clusters", block.number(), 0), week.clusters().size(), clusters);
      List<Series> all = new ArrayList<>(week.shortfallMw().values());
      all.add(week.unservedMw());
      week.clusters().forEach(cluster -> all.addAll(cluster.hourly().values()));
      for (Contribution family : schedule.contributions()) {
        family.hourly().stream().skip(b).limit(1).forEach(columns -> all.addAll(columns.values()));
      }
      for (Series series : all) {
        violations.equal(
            SHAPE, new Location("hours", block.number(), 0), series.length(), block.hours());
      }
    }
  }
}
