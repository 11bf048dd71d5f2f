package org.headroom.importer.rtsgmlc.internal;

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

/** The source's areas as zones, and the branches that join two of them as lines. */
final class RtsAreas {
  private static final String BUSES = "bus.csv";
  private static final String BRANCHES = "branch.csv";
  private static final String DC_BRANCHES = "dc_branch.csv";

  private final Map<String, Series> demandMw = new TreeMap<>();
  private final Map<Double, String> zoneOfBus = new HashMap<>();
  private final List<TransmissionLine> lines = new ArrayList<>();
  private final boolean hasDcBranches;
  private int innerBranches;

  RtsAreas(Source source, Findings findings) throws BadInputException {
    source.loads().forEach((area, load) -> demandMw.put(zoneName(area), load));
    readBuses(source);
    findings.throwIfFaults();
    if (!source.has(BRANCHES)) {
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
    for (Row row :
        source.rows(BRANCHES, List.of(), List.of("from_bus", "to_bus", "x", "cont_rating"))) {
      addBranch(row, "cont_rating", true);
    }
    hasDcBranches = source.has(DC_BRANCHES);
    if (hasDcBranches) {
      for (Row row :
          source.rows(DC_BRANCHES, List.of(), List.of("from_bus", "to_bus", "mw_load"))) {
        addBranch(row, "mw_load", false);
      }
    }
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
    lines.add(
        new TransmissionLine(
            name.name(), from.get(), to.get(), mw, mw, false, 0, reactance, 0, 0, 30, 0));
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
            + " Branches inside an area, "
            + innerBranches
            + " in all, were dropped, so no congestion arises there.");
    notes.add(
        "An AC tie has its continuous rating and its own reactance. The reactance inside the areas is left out, so flows divide among the ties only roughly as in the full network."
            + " Clear the reactance column of lines.csv to limit flows by the ratings alone.");
    notes.add(
        hasDcBranches
            ? "A DC link is a line whose flow can be controlled, in either direction, up to its MW Load."
            : "The source has no " + DC_BRANCHES + ", so the case has no DC link.");
    notes.add(
        "Lines have no losses and cannot be expanded. Their emergency ratings and outage rates, reactive power, inertia and the real-time series were dropped.");
    return notes;
  }
}
