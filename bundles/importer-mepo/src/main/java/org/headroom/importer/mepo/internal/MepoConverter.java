package org.headroom.importer.mepo.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseConverter;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.model.Block;
import org.headroom.tables.CaseWriter;
import org.headroom.tables.Findings;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Converts the GAMS include files of MEPO, the model of Palmintier and Webster's paper. */
@Component
public final class MepoConverter implements CaseConverter {
  private final ScenarioReader scenarios;

  @Activate
  public MepoConverter(@Reference ScenarioReader scenarios) {
    this.scenarios = scenarios;
  }

  @Override
  public String format() {
    return "mepo";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("sys", "the system file; by default the folder's only *_sys.inc"),
        new Option("gens", "the generators; by default as the system file says"),
        new Option("gparams", "the defaults of each type; likewise"),
        new Option("fuel", "the fuels; likewise"),
        new Option("demand", "the demand; likewise"),
        new Option("avail", "the wind's availability; likewise"));
  }

  @Override
  public Conversion convert(Path source, Map<String, String> chosen) throws BadInputException {
    Findings findings = new Findings();
    Includes includes = new Includes(source, chosen, findings);
    GamsFile system = includes.system();
    Map<String, GamsFile> files = new HashMap<>();
    for (Option option : options().subList(1, options().size())) {
      try {
        files.put(option.name(), includes.open(option.name(), system));
      } catch (BadInputException e) {
        findings.add(e);
      }
    }
    findings.throwIfFaults();
    List<String> notes = new ArrayList<>();
    GamsTable availability = table(files, "avail", "pGenAvailData");
    MepoFleet fleet =
        new MepoFleet(
            table(files, "gens", "pGenData"),
            table(files, "gparams", "pGenDefaults"),
            table(files, "fuel", "pFuelData"),
            availability.columns(),
            notes);
    List<Block> blocks =
        MepoSeries.blocks(
            table(files, "demand", "pDemandData"), availability, fleet.usedProfiles(), notes);
    List<String> settings = MepoScenario.settings(system, notes);
    findings.throwIfFaults();
    files.forEach(
        (role, file) ->
            file.scalars()
                .values()
                .forEach(
                    cell ->
                        notes.add(
                            "The assignment in "
                                + cell.file()
                                + ", row "
                                + cell.row()
                                + ", was dropped.")));
    notes.addAll(findings.notices());
    notes.add(
        "Read from "
            + String.join(", ", includes.opened())
            + ", of MEPO by Bryan Palmintier. Keep its licence with the data.");
    CaseWriter writer =
        new CaseWriter()
            .timeseries(blocks)
            .file("scenario.json", scenarios.merge(List.of(), settings));
    fleet.writeTo(writer);
    return new Conversion(writer.files(), notes);
  }

  private static GamsTable table(Map<String, GamsFile> files, String role, String name)
      throws BadInputException {
    return requireNonNull(files.get(role)).table(name);
  }
}
