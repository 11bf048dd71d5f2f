package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Block;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.jspecify.annotations.Nullable;

/** A plan's hourly figures, summed by technology, each through all of the study's blocks. */
final class Tracks {
  static final String SYSTEM = "";

  private final Study study;
  private final List<Hours.Span> spans = new ArrayList<>();
  private final int[] starts;
  private final Map<Measure, Map<String, double[]>> values = new LinkedHashMap<>();

  Tracks(Study study) {
    this.study = study;
    for (int y = 0; y < study.years().size(); y++) {
      Year year = study.years().get(y);
      for (Block block : year.blocks()) {
        spans.add(
            new Hours.Span(
                block.number(), y + 1, block.hours(), block.weight() * year.probability()));
      }
    }
    starts = new int[spans.size() + 1];
    for (int b = 0; b < spans.size(); b++) {
      starts[b + 1] = starts[b] + spans.get(b).hours();
    }
  }

  List<Hours.Span> spans() {
    return spans;
  }

  Map<Measure, Map<String, double[]>> all() {
    return values;
  }

  /** A track, which starts as zeros. */
  double[] track(Measure measure, String of) {
    return values
        .computeIfAbsent(measure, unused -> new LinkedHashMap<>())
        .computeIfAbsent(of, unused -> new double[starts[spans.size()]]);
  }

  /** Adds a series, if there is one, to the block at a position. */
  void add(Measure measure, String of, int block, @Nullable Series series) {
    add(measure, of, block, series, 1);
  }

  private void add(Measure measure, String of, int block, @Nullable Series series, double factor) {
    if (series != null) {
      double[] track = track(measure, of);
      double[] more = series.toArray();
      int start = starts[block];
      for (int hour = 0; hour < more.length; hour++) {
        track[start + hour] += factor * more[hour];
      }
    }
  }

  void addDispatch(Schedule schedule) {
    List<Block> blocks = study.blocks();
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      add(Measure.DEMAND, SYSTEM, b, block.demandMw());
      add(Measure.NET_LOAD, SYSTEM, b, block.demandMw());
      add(Measure.UNSERVED, SYSTEM, b, schedule.blocks().get(b).unservedMw());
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
      for (int g = 0; g < study.clusters().size(); g++) {
        Generator unit = study.clusters().get(g).merged();
        Map<Quantity, Series> hourly = schedule.blocks().get(b).clusters().get(g).hourly();
        add(Measure.OUTPUT, unit.technology(), b, hourly.get(Quantity.OUTPUT_MW));
        add(Measure.CHARGE, unit.technology(), b, hourly.get(Quantity.CHARGE_MW));
        add(Measure.STORED, unit.technology(), b, hourly.get(Quantity.STORED_MWH));
        add(Measure.UNITS_ON, unit.technology(), b, hourly.get(Quantity.UNITS_ON));
        String profile = unit.profile();
        if (profile != null) {
          double installedMw = schedule.fleet().get(g).installedUnits() * unit.unitMw();
          add(Measure.NET_LOAD, SYSTEM, b, block.profile(profile), -installedMw);
          add(Measure.CURTAILED, SYSTEM, b, block.profile(profile), installedMw);
          add(Measure.CURTAILED, SYSTEM, b, hourly.get(Quantity.OUTPUT_MW), -1);
        }
      }
    }
  }

  void addPrices(Prices prices) {
    for (int b = 0; b < spans.size(); b++) {
      Prices.OfBlock block = prices.blocks().get(b);
      add(Measure.PRICE, SYSTEM, b, block.energyUsdPerMwh());
      for (Reserve product : Reserve.values()) {
        add(Measure.RESERVE_PRICE, product.key(), b, block.reservesUsdPerMwh().get(product));
      }
    }
  }
}
