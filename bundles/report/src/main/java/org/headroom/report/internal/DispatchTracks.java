package org.headroom.report.internal;

import java.util.List;
import java.util.Map;
import org.headroom.api.model.Block;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.ZoneSchedule;
import org.jspecify.annotations.Nullable;

/** The terms of the energy balance, summed by technology, in one zone or in all together. */
final class DispatchTracks {
  private final Tracks tracks;
  private final Study study;
  private final Schedule schedule;
  private final PlantGroups groups;
  private final int zone;

  private DispatchTracks(
      Tracks tracks, Study study, Schedule schedule, PlantGroups groups, int zone) {
    this.tracks = tracks;
    this.study = study;
    this.schedule = schedule;
    this.groups = groups;
    this.zone = zone;
  }

  /** The tracks of all zones together. */
  static Tracks ofSystem(Study study, Schedule schedule, PlantGroups groups) {
    Tracks tracks = new Tracks(study);
    new DispatchTracks(tracks, study, schedule, groups, Tracks.ALL_ZONES).addBlocks();
    return tracks;
  }

  /** Those, each zone's own, and each line's flow. */
  static Tracks ofGrid(Study study, Schedule schedule, PlantGroups groups) {
    Tracks tracks = ofSystem(study, schedule, groups);
    for (int z = 0; z < study.grid().zones().size(); z++) {
      new DispatchTracks(tracks, study, schedule, groups, z).addBlocks();
    }
    for (int l = 0; l < study.grid().lines().size(); l++) {
      Tracks.Key key =
          new Tracks.Key(Measure.FLOW, study.grid().lines().get(l).name(), Tracks.ALL_ZONES);
      for (int b = 0; b < schedule.blocks().size(); b++) {
        LineFlow flow = schedule.blocks().get(b).flows().get(l);
        tracks.add(key, b, flow.forwardMw(), 1);
        tracks.add(key, b, flow.backwardMw(), -1);
      }
    }
    return tracks;
  }

  private void addBlocks() {
    List<Block> blocks = study.blocks();
    for (int b = 0; b < blocks.size(); b++) {
      addDemand(b, blocks.get(b));
      addLines(b);
      // What a constraint family supplies goes to the first zone.
      if (covers(0)) {
        addFamilies(b);
      }
      for (int g = 0; g < study.clusters().size(); g++) {
        addCluster(b, blocks.get(b), g);
      }
    }
  }

  private boolean covers(int other) {
    return zone == Tracks.ALL_ZONES || zone == other;
  }

  private void addDemand(int b, Block block) {
    BlockSchedule hours = schedule.blocks().get(b);
    boolean all = zone == Tracks.ALL_ZONES;
    Series demand = all ? block.demandMw() : block.demandMw(zone);
    add(Measure.DEMAND, b, demand, 1);
    if (all) {
      add(Measure.NET_LOAD, b, demand, 1);
    }
    add(Measure.UNSERVED, b, all ? hours.unservedMw() : hours.zones().get(zone).unservedMw(), 1);
    for (ZoneSchedule each : all ? hours.zones() : List.of(hours.zones().get(zone))) {
      each.responseMw().forEach(step -> add(Measure.RESPONSE, b, step, 1));
    }
  }

  private void addLines(int b) {
    Grid grid = study.grid();
    for (int l = 0; l < grid.lines().size(); l++) {
      TransmissionLine line = grid.lines().get(l);
      LineFlow flow = schedule.blocks().get(b).flows().get(l);
      addFlow(b, flow.forwardMw(), line.lossShare(), line.from(), line.to());
      addFlow(b, flow.backwardMw(), line.lossShare(), line.to(), line.from());
    }
  }

  /** The sender gives half the loss more than the flow, and the receiver gets as much less. */
  private void addFlow(int b, Series mw, double lossShare, String sender, String receiver) {
    if (zone == Tracks.ALL_ZONES) {
      add(Measure.LINE_LOSSES, b, mw, lossShare);
    } else if (zone == study.grid().indexOf(sender)) {
      add(Measure.EXPORTS, b, mw, 1 + lossShare / 2);
    } else if (zone == study.grid().indexOf(receiver)) {
      add(Measure.IMPORTS, b, mw, 1 - lossShare / 2);
    }
  }

  private void addFamilies(int b) {
    for (Contribution family : schedule.contributions()) {
      Series mw = family.hourly().get(b).get(Contribution.SUPPLY);
      if (mw != null) {
        add(
            Measure.OTHER_SUPPLY,
            family.name(),
            b,
            Series.of(mw.length(), t -> Math.max(0, mw.at(t))));
        add(
            Measure.OTHER_LOAD,
            family.name(),
            b,
            Series.of(mw.length(), t -> Math.max(0, -mw.at(t))));
      }
    }
  }

  private void addCluster(int b, Block block, int g) {
    Generator unit = study.clusters().get(g).merged();
    if (!covers(study.grid().indexOf(unit.grid().zone()))) {
      return;
    }
    String technology = groups.technology(unit);
    Map<Quantity, Series> hourly = schedule.blocks().get(b).clusters().get(g).hourly();
    add(Measure.OUTPUT, technology, b, hourly.get(Quantity.OUTPUT_MW));
    add(Measure.CHARGE, technology, b, hourly.get(Quantity.CHARGE_MW));
    add(Measure.UNITS_ON, technology, b, hourly.get(Quantity.UNITS_ON));
    // A seasonal store has a chart of its own, and would dwarf the others in this one.
    if (!unit.grid().seasonal()) {
      add(Measure.STORED, technology, b, hourly.get(Quantity.STORED_MWH));
    }
    String profile = unit.profile();
    if (profile != null) {
      double installedMw = schedule.fleet().get(g).installed() * unit.unitMw();
      if (zone == Tracks.ALL_ZONES) {
        add(Measure.NET_LOAD, b, block.profile(profile), -installedMw);
      }
      add(Measure.CURTAILED, b, block.profile(profile), installedMw);
      add(Measure.CURTAILED, b, hourly.get(Quantity.OUTPUT_MW), -1);
    }
  }

  private void add(Measure measure, String of, int b, @Nullable Series series) {
    tracks.add(new Tracks.Key(measure, of, zone), b, series, 1);
  }

  private void add(Measure measure, int b, @Nullable Series series, double factor) {
    tracks.add(new Tracks.Key(measure, Tracks.SYSTEM, zone), b, series, factor);
  }
}
