package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Grid;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.ZoneSchedule;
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
    violations.equal(SHAPE, Location.of("periods"), schedule.periods().size(), 0);
    checkGrid(study, schedule, violations);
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
      all.addAll(gridSeries(study.grid(), block, week, violations));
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

  private static void checkGrid(Study study, Schedule schedule, Violations violations) {
    Grid grid = study.grid();
    violations.equal(SHAPE, Location.of("lines"), schedule.newLineMw().size(), grid.lines().size());
    if (!schedule.policyShortfalls().isEmpty()) {
      violations.equal(
          SHAPE,
          Location.of("years of policy shortfalls"),
          schedule.policyShortfalls().size(),
          study.years().size());
    }
    List<String> policies = grid.policies().stream().map(NamedPolicy::name).toList();
    schedule.policyShortfalls().stream()
        .flatMap(year -> year.keySet().stream())
        .distinct()
        .filter(name -> !policies.contains(name))
        .forEach(
            name ->
                violations.report(
                    SHAPE,
                    Location.of("policy " + name),
                    "it has a shortfall, but the case has no such policy"));
    Set<String> zones = grid.zones().stream().map(Zone::name).collect(Collectors.toSet());
    for (Cluster cluster : study.clusters()) {
      String zone = cluster.merged().grid().zone();
      if (!zones.isEmpty() && (zone == null || !zones.contains(zone))) {
        violations.report(SHAPE, Location.of(cluster.name()), "it is in none of the case's zones");
      }
    }
    for (TransmissionLine line : grid.lines()) {
      if (!zones.contains(line.from()) || !zones.contains(line.to())) {
        violations.report(
            SHAPE, Location.of("line " + line.name()), "an end is in none of the case's zones");
      }
    }
  }

  /** Counts a block's zones, steps of response and lines, and returns their series. */
  private static List<Series> gridSeries(
      Grid grid, Block block, BlockSchedule week, Violations violations) {
    int number = block.number();
    violations.equal(
        SHAPE, new Location("zones", number, 0), week.zones().size(), grid.zoneCount());
    violations.equal(
        SHAPE, new Location("lines", number, 0), week.flows().size(), grid.lines().size());
    List<Series> all = new ArrayList<>();
    for (ZoneSchedule zone : week.zones()) {
      violations.equal(
          SHAPE,
          new Location("steps of demand response", number, 0),
          zone.responseMw().size(),
          grid.demandResponse().size());
      all.add(zone.unservedMw());
      all.addAll(zone.responseMw());
    }
    for (LineFlow flow : week.flows()) {
      all.add(flow.forwardMw());
      all.add(flow.backwardMw());
    }
    return all;
  }
}
