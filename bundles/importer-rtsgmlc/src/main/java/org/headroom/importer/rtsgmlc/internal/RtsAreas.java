package org.headroom.importer.rtsgmlc.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Series;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.headroom.tables.Row;
import org.jspecify.annotations.Nullable;

/** The source's areas as zones, and the branches that join two of them as lines. */
final class RtsAreas {
  private static final String BUSES = "bus.csv";
  private static final String BRANCHES = "branch.csv";
  private static final String DC_BRANCHES = "dc_branch.csv";

  private record Tie(
      String name, double fromBus, double toBus, double mw, @Nullable Double reactance) {}

  /**
   * The test system's six ties as its authors publish them, for a copy that lacks the tables of
   * branches.
   */
  private static final List<Tie> PUBLISHED =
      List.of(
          new Tie("AB1", 107, 203, 175, 0.161),
          new Tie("AB2", 113, 215, 500, 0.075),
          new Tie("AB3", 123, 217, 500, 0.074),
          new Tie("CA-1", 325, 121, 500, 0.097),
          new Tie("CB-1", 318, 223, 500, 0.104),
          new Tie("DC1", 113, 316, 100, null));

  private final Map<String, Series> demandMw = new TreeMap<>();
  private final Map<Double, String> zoneOfBus = new HashMap<>();
  private final List<TransmissionLine> lines = new ArrayList<>();
  private final boolean hasBranches;
  private final boolean hasDcBranches;
  private int innerBranches;

  RtsAreas(Source source, Findings findings) throws BadInputException {
    source.loads().forEach((area, load) -> demandMw.put(zoneName(area), load));
    readBuses(source);
    findings.throwIfFaults();
    hasBranches = source.has(BRANCHES);
    if (!hasBranches && !PUBLISHED.stream().allMatch(this::joinsTwoAreas)) {
      throw new BadInputException(
          new Fault(
              BRANCHES,
              0,
              "",
              "It is missing, and the areas' tie lines come from it.",
              "Copy it and "
                  + DC_BRANCHES
                  + " from SourceData in the RTS-GMLC repository, or leave out zones=areas."));
    }
    if (hasBranches) {
      for (Row row :
          source.rows(BRANCHES, List.of(), List.of("from_bus", "to_bus", "x", "cont_rating"))) {
        addBranch(row, "cont_rating", true);
      }
    } else {
      PUBLISHED.stream().filter(tie -> tie.reactance() != null).forEach(this::addPublished);
    }
    hasDcBranches = source.has(DC_BRANCHES);
    if (hasDcBranches) {
      for (Row row :
          source.rows(DC_BRANCHES, List.of(), List.of("from_bus", "to_bus", "mw_load"))) {
        addBranch(row, "mw_load", false);
      }
    } else if (!hasBranches) {
      PUBLISHED.stream().filter(tie -> tie.reactance() == null).forEach(this::addPublished);
    }
  }

  private boolean joinsTwoAreas(Tie tie) {
    String from = zoneOfBus.get(tie.fromBus());
    String to = zoneOfBus.get(tie.toBus());
    return from != null && to != null && !from.equals(to);
  }

  private void addPublished(Tie tie) {
    lines.add(
        line(
            tie.name(),
            requireNonNull(zoneOfBus.get(tie.fromBus())),
            requireNonNull(zoneOfBus.get(tie.toBus())),
            tie.mw(),
            tie.reactance()));
  }

  private static TransmissionLine line(
      String name, String from, String to, double mw, @Nullable Double reactance) {
    return new TransmissionLine(name, from, to, mw, mw, false, 0, reactance, 0, 0, 30, 0);
  }

  /** Some copies of the source write an area or a bus as 1.0. */
  private static String zoneName(String area) {
    return "area_" + Names.column(area.replaceFirst("\\.0+$", ""));
  }

  private void readBuses(Source source) throws BadInputException {
    for (Row row : source.rows(BUSES, List.of("area"), List.of("bus_id"))) {
      Cell area = row.cell("area");
      String zone = zoneName(area.text());
      if (!demandMw.containsKey(zone)) {
        area.fault(
            "The area " + Names.quote(area.text()) + " has no day-ahead MW Load.",
            "Correct the area, or add its load to timeseries_pointers.csv.");
      }
      Cell bus = row.cell("bus_id");
      OptionalDouble id = bus.number(Range.ORDINAL);
      if (id.isPresent() && zoneOfBus.put(id.getAsDouble(), zone) != null) {
        bus.fault("The bus " + bus.text() + " is listed twice.", "Give each bus one row.");
      }
    }
  }

  /** The zone of the bus that a cell names. It is a fault if there is none. */
  Optional<String> zoneOf(Cell bus) {
    OptionalDouble id = bus.number(Range.ORDINAL);
    if (id.isEmpty()) {
      return Optional.empty();
    }
    Optional<String> zone = Optional.ofNullable(zoneOfBus.get(id.getAsDouble()));
    if (zone.isEmpty()) {
      bus.fault("There is no bus " + bus.text() + ".", "Correct it, or add it to " + BUSES + ".");
    }
    return zone;
  }

  private void addBranch(Row row, String rating, boolean hasReactance) {
    Optional<String> from = zoneOf(row.cell("from_bus"));
    Optional<String> to = zoneOf(row.cell("to_bus"));
    if (from.isEmpty() || to.isEmpty()) {
      return;
    }
    if (from.equals(to)) {
      innerBranches++;
      return;
    }
    // Earlier copies of the source call the column ID.
    Cell name =
        row.cell("uid").isBlank() && !row.cell("id").isBlank() ? row.cell("id") : row.cell("uid");
    if (name.isBlank()
        || lines.stream().anyMatch(line -> Names.key(line.name()).equals(Names.key(name.name())))) {
      name.fault("The tie line has no name of its own.", "Give each branch a different UID.");
    }
    double mw = row.cell(rating).number(Range.NOT_NEGATIVE).orElse(0);
    Double reactance =
        hasReactance ? Double.valueOf(row.cell("x").number(Range.POSITIVE).orElse(1)) : null;
    lines.add(line(name.name(), from.get(), to.get(), mw, reactance));
  }

  /** Each zone's demand, in the order of the grid's zones. */
  List<Series> demandMw() {
    return List.copyOf(demandMw.values());
  }

  Grid grid() {
    return new Grid(
        demandMw.keySet().stream().map(zone -> new Zone(zone, zone + "_mw")).toList(),
        lines,
        List.of(),
        List.of());
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add(
        "Each area is a zone with its own load. Branches between areas became "
            + Figures.count(lines.size(), "line")
            + lines.stream()
                .map(line -> line.name() + " (" + Figures.brief(line.capacityMw()) + " MW)")
                .collect(Collectors.joining(", ", lines.isEmpty() ? "" : ": ", "."))
            + (hasBranches
                ? " Branches inside an area, "
                    + innerBranches
                    + " in all, were dropped, so no congestion arises there."
                : " The source has no "
                    + BRANCHES
                    + ", so the ties that it lacks are those published for RTS-GMLC. If your copy's differ, add that file or edit lines.csv. No congestion arises inside an area."));
    notes.add(
        "An AC tie has its continuous rating and its own reactance. The reactance inside the areas is left out, so flows divide among the ties only roughly as in the full network."
            + " Clear the reactance column of lines.csv to limit flows by the ratings alone.");
    notes.add(
        hasDcBranches || !hasBranches
            ? "A DC link is a line whose flow can be controlled, in either direction, up to its MW Load."
            : "The source has no " + DC_BRANCHES + ", so the case has no DC link.");
    notes.add(
        "Lines have no losses and cannot be expanded. Their emergency ratings and outage rates, reactive power, inertia and the real-time series were dropped.");
    return notes;
  }
}
