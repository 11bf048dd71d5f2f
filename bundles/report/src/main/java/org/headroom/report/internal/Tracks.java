package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Block;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.Prices;
import org.jspecify.annotations.Nullable;

/** A plan's hourly figures, each through all of the study's blocks. */
final class Tracks {
  static final String SYSTEM = "";

  /** The zone of a track that is of all zones together. */
  static final int ALL_ZONES = -1;

  /** Names a track, as {@link Hours.Track} does. */
  record Key(Measure measure, String of, int zone) {}

  private final List<Hours.Span> spans = new ArrayList<>();
  private final int[] starts;
  private final Map<Key, double[]> values = new LinkedHashMap<>();

  Tracks(Study study) {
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

  Map<Key, double[]> all() {
    return values;
  }

  /** A track of all zones together, which starts as zeros. */
  double[] track(Measure measure, String of) {
    return track(new Key(measure, of, ALL_ZONES));
  }

  private double[] track(Key key) {
    return values.computeIfAbsent(key, unused -> new double[starts[spans.size()]]);
  }

  /** Adds a series of all zones together, if there is one, to the block at a position. */
  void add(Measure measure, String of, int block, @Nullable Series series) {
    add(new Key(measure, of, ALL_ZONES), block, series, 1);
  }

  void add(Key key, int block, @Nullable Series series, double factor) {
    if (series != null) {
      double[] track = track(key);
      double[] more = series.toArray();
      int start = starts[block];
      for (int hour = 0; hour < more.length; hour++) {
        track[start + hour] += factor * more[hour];
      }
    }
  }

  void addPrices(Prices prices) {
    for (int b = 0; b < spans.size(); b++) {
      Prices.OfBlock block = prices.blocks().get(b);
      add(Measure.PRICE, SYSTEM, b, block.energyUsdPerMwh());
      for (int z = 0; z < block.zoneUsdPerMwh().size(); z++) {
        add(new Key(Measure.PRICE, SYSTEM, z), b, block.energyUsdPerMwh(z), 1);
      }
      for (Reserve product : Reserve.values()) {
        add(Measure.RESERVE_PRICE, product.key(), b, block.reservesUsdPerMwh().get(product));
      }
    }
  }
}
