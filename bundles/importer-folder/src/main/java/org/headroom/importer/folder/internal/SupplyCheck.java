package org.headroom.importer.folder.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Year;
import org.headroom.api.model.Zone;
import org.headroom.tables.Amounts;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Names;
import org.jspecify.annotations.Nullable;

/** Refuses a zone that has demand, but no plant and no path of lines from one. */
final class SupplyCheck {
  private SupplyCheck() {}

  /** {@code year} is the first of a period, or null outside a pathway. */
  static void check(
      Zones zones,
      List<TransmissionLine> lines,
      List<Generator> fleet,
      List<Year> years,
      @Nullable Integer year) {
    Set<String> sources = new HashSet<>();
    fleet.stream()
        .filter(plant -> givesEnergy(plant, year))
        .flatMap(plant -> Stream.ofNullable(plant.grid().zone()))
        .forEach(sources::add);
    Map<String, Double> peaks = new LinkedHashMap<>();
    for (int z = 0; z < zones.list().size(); z++) {
      int zone = z;
      DoubleSummaryStatistics mw =
          years.stream()
              .flatMap(each -> each.blocks().stream())
              .flatMapToDouble(block -> Arrays.stream(block.demandMw(zone).toArray()))
              .summaryStatistics();
      peaks.put(zones.list().get(z).name(), mw.getMax());
      // Negative demand is a surplus, which lines can carry and stores can keep.
      if (mw.getMin() < 0) {
        sources.add(zones.list().get(z).name());
      }
    }
    Set<String> supplied = reachable(sources, lines);
    warnOfEmptyZones(zones, lines, fleet);
    peaks.forEach(
        (zone, peak) -> {
          if (peak > 0 && !supplied.contains(zone)) {
            zones
                .rows()
                .named(zone)
                .orElseThrow()
                .cell(CaseColumn.ZONE)
                .fault(
                    "Nothing can supply "
                        + Names.quote(zone)
                        + ", whose demand reaches "
                        + Amounts.power(peak)
                        + ". It has no generator, and no line can carry power to it from a zone that has one.",
                    "Give it a generator, or a line towards it with capacity_mw or max_new_mw. Storage with no inflow is no supply.");
          }
        });
  }

  private static void warnOfEmptyZones(
      Zones zones, List<TransmissionLine> lines, List<Generator> fleet) {
    Set<String> named =
        Stream.concat(
                lines.stream().flatMap(line -> Stream.of(line.from(), line.to())),
                fleet.stream().flatMap(plant -> Stream.ofNullable(plant.grid().zone())))
            .collect(Collectors.toSet());
    for (Zone zone : zones.list()) {
      if (zone.demand() == null && !named.contains(zone.name())) {
        zones
            .rows()
            .named(zone.name())
            .orElseThrow()
            .cell(CaseColumn.ZONE)
            .warn(
                Names.quote(zone.name()) + " has no demand, no generator and no line.",
                "Remove the row.");
      }
    }
  }

  private static boolean givesEnergy(Generator plant, @Nullable Integer year) {
    Integer retired = plant.grid().retireYear();
    boolean exists =
        plant.existingUnits() > 0 && (year == null || retired == null || year < retired);
    return (exists || plant.newUnitsLimit() > 0)
        && (!plant.isStorage() || plant.grid().inflow() != null);
  }

  private static Set<String> reachable(Set<String> sources, List<TransmissionLine> lines) {
    Map<String, List<String>> receivers = new HashMap<>();
    for (TransmissionLine line : lines) {
      if (line.capacityMw() + line.maxNewMw() > 0) {
        receivers.computeIfAbsent(line.from(), zone -> new ArrayList<>()).add(line.to());
      }
      if (!line.oneWay() && line.reverseCapacityMw() + line.maxNewMw() > 0) {
        receivers.computeIfAbsent(line.to(), zone -> new ArrayList<>()).add(line.from());
      }
    }
    Set<String> reached = new HashSet<>(sources);
    Deque<String> open = new ArrayDeque<>(sources);
    while (!open.isEmpty()) {
      receivers.getOrDefault(open.pop(), List.of()).stream()
          .filter(reached::add)
          .forEach(open::add);
    }
    return reached;
  }
}
