package org.headroom.importer.mepo.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.importer.mepo.internal.GamsTable.Entry;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;

/** Converts the demand table, and looks up each hour's availability. */
final class MepoSeries {
  private static final double YEAR_HOURS = 8760;

  private MepoSeries() {}

  static List<Block> blocks(
      GamsTable demand, GamsTable availability, Set<String> profiles, List<String> notes) {
    demand.require("dur", "power");
    Map<String, List<Entry>> byBlock = new LinkedHashMap<>();
    for (Entry hour : demand.rows()) {
      int dot = hour.name().indexOf('.');
      byBlock
          .computeIfAbsent(
              dot < 0 ? "" : Names.key(hour.name().substring(0, dot)), key -> new ArrayList<>())
          .add(hour);
    }
    boolean plainHours =
        demand.rows().stream().allMatch(hour -> hour.number("dur", Range.POSITIVE) == 1);
    double stretch = plainHours ? YEAR_HOURS / demand.rows().size() : 1;
    if (stretch != 1) {
      notes.add(
          "The "
              + Figures.count(demand.rows().size(), "hour")
              + " of demand were weighted to make a year of 8,760.");
    }
    List<Block> blocks = new ArrayList<>();
    for (List<Entry> hours : byBlock.values()) {
      Map<String, Series> shares = new TreeMap<>();
      for (String profile : profiles) {
        shares.put(
            profile, Series.of(hours.size(), t -> lookUp(availability, hours.get(t), profile)));
      }
      Series megawatts =
          Series.of(
              hours.size(),
              t -> 1000 * hours.get(t).cell("power").number(Range.NOT_NEGATIVE).orElse(0));
      blocks.add(new Block(blocks.size() + 1, stretch * weight(hours), megawatts, shares));
    }
    return blocks;
  }

  private static double weight(List<Entry> hours) {
    double weight = hours.get(0).number("dur", Range.POSITIVE);
    for (Entry hour : hours) {
      if (hour.cell("dur").number(Range.POSITIVE).orElse(weight) != weight) {
        hour.cell("dur")
            .fault(
                "Durations differ within a block, as in a load duration curve.",
                "Choose a demand file of consecutive hours.");
        break;
      }
    }
    return weight;
  }

  /** The table is indexed as demand is, or by the hour of the year that {@code avail_idx} gives. */
  private static double lookUp(GamsTable availability, Entry hour, String profile) {
    Cell index = hour.cell("avail_idx");
    Optional<Entry> row =
        availability.row(hour.name()).or(() -> availability.row("av" + index.text()));
    if (row.isEmpty()) {
      index.fault(
          "The availability table has no row for " + hour.name() + ".",
          "Choose the availability file that goes with this demand.");
    }
    return row.map(found -> found.number(profile, Range.SHARE)).orElse(0.0);
  }
}
