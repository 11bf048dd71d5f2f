package org.headroom.importer.rtsgmlc.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseConverter;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.model.Block;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Series;
import org.headroom.tables.CaseWriter;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.headroom.tables.Names;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Converts the RTS-GMLC test system of DOE/NREL/Alliance to a case of one zone, or of its areas.
 */
@Component
public final class RtsGmlcConverter implements CaseConverter {
  private static final int WEEK = 168;
  private static final String NOTICE = "NOTICE.md";
  private static final String ZONES = "zones";
  private static final String ONE_ZONE =
      "The areas are one zone, and their loads are summed. Buses, lines, reactive power, inertia and the real-time series were dropped.";
  private static final String PROFILES_BY_AREA =
      "Each area has its own profiles, from the units that lie in it.";
  private static final List<String> ALWAYS =
      List.of(
          "Every start burns the warm start's fuel, or the cold start's where the warm one is 0. Start times were dropped, and shutdown costs were added to start costs.",
          "Fractional minimum up and down times are kept, and the model rounds them up. Ramps of more than a unit's size an hour are no limit.",
          "Wind, solar PV, rooftop PV and hydro each share one profile: their category's series over its capacity. All may be curtailed, though the source fixes hydro and rooftop PV. Hydro's reservoirs and maintenance were dropped.",
          "Solar thermal is a committed unit, limited by each block's inflow, which is stored as daily means. Its tank's size, start energy and efficiency curve were dropped.",
          "A battery takes its hours from its head storage. Its initial charge was dropped, because each block wraps.",
          "Forced outage rates are carried but unused. Repair times, and emissions other than CO2, were dropped.",
          "The source has no candidates, capital costs or fixed costs, so the case only operates and maintains this fleet, and maintenance is free.",
          "The data are from RTS-GMLC, by DOE/NREL/Alliance. Its notice must stay with every copy.");

  private final ScenarioReader scenarios;

  @Activate
  public RtsGmlcConverter(@Reference ScenarioReader scenarios) {
    this.scenarios = scenarios;
  }

  @Override
  public String format() {
    return "rts-gmlc";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(ZONES, "one (the default), or areas: a zone for each area, with the tie lines"));
  }

  @Override
  public Conversion convert(Path folder, Map<String, String> chosen) throws BadInputException {
    boolean byArea = isByArea(chosen);
    Findings findings = new Findings();
    Source source = new Source(folder, findings);
    Series demand = source.demand();
    RtsReserves reserves = new RtsReserves(source);
    RtsAreas areas = byArea ? new RtsAreas(source, findings) : null;
    RtsFleet fleet = new RtsFleet(source, reserves, areas);
    findings.throwIfFaults();
    List<String> notes = new ArrayList<>();
    CaseWriter writer = new CaseWriter();
    fleet.writeTo(writer, notes);
    if (areas == null) {
      writer.timeseries(blocks(demand, List.of(), fleet.profiles(notes), notes));
    } else {
      Grid grid = areas.grid();
      writer.zones(grid.zones()).lines(grid.lines());
      writer.timeseries(
          blocks(demand, areas.demandMw(), fleet.profiles(notes), notes), grid.zones());
    }
    writer.file(
        "scenario.json",
        scenarios.merge(
            List.of(), reserves.settings(demand, fleet.variableMw(demand.length()), notes)));
    if (Files.exists(folder.resolve(NOTICE))) {
      writer.file(
          NOTICE,
          InputFiles.decode(
              InputFiles.read(folder.resolve(NOTICE), NOTICE, Limits.DEFAULT.fileBytes()),
              NOTICE,
              findings));
    }
    notes.addAll(findings.notices());
    notes.addAll(findings.warnings());
    notes.addAll(areas == null ? List.of(ONE_ZONE) : areas.notes());
    if (areas != null) {
      notes.add(PROFILES_BY_AREA);
    }
    notes.addAll(ALWAYS);
    return new Conversion(writer.files(), notes);
  }

  private static boolean isByArea(Map<String, String> chosen) throws BadInputException {
    String value = chosen.getOrDefault(ZONES, "one");
    return switch (Names.key(value)) {
      case "one" -> false;
      case "areas" -> true;
      default ->
          throw new BadInputException(
              new Fault(
                  "--option",
                  0,
                  ZONES,
                  Names.quote(value) + " is not a choice of zones.",
                  "Write zones=one or zones=areas."));
    };
  }

  /** Weeks of weight 1. The last takes the remainder, so that no hour is lost. */
  private static List<Block> blocks(
      Series demand, List<Series> byZone, Map<String, Series> profiles, List<String> notes) {
    int weeks = Math.max(1, demand.length() / WEEK);
    List<Block> blocks = new ArrayList<>();
    for (int week = 0; week < weeks; week++) {
      int start = week * WEEK;
      int hours = week == weeks - 1 ? demand.length() - start : WEEK;
      UnaryOperator<Series> cut = series -> Series.of(hours, t -> series.at(start + t));
      Map<String, Series> shares = new TreeMap<>();
      profiles.forEach((name, series) -> shares.put(name, cut.apply(series)));
      blocks.add(
          new Block(
              week + 1, 1, cut.apply(demand), shares, byZone.stream().map(cut).toList(), Map.of()));
    }
    notes.add(
        "All "
            + Figures.count(demand.length(), "hour")
            + " are kept, in "
            + Figures.count(weeks, "block")
            + ", of which the last has "
            + blocks.get(weeks - 1).hours()
            + " hours.");
    return blocks;
  }
}
