package org.headroom.importer.folder.internal;

import java.nio.file.Path;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseImporter;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Limits;
import org.headroom.api.input.Provenance;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.model.Year;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.osgi.service.component.annotations.Component;

/** Reads a case in Headroom's own format: a folder, a workbook, or tables in memory. */
@Component(property = "service.ranking:Integer=-100")
public final class FolderImporter implements CaseImporter, ScenarioReader {
  private static final ScenarioDefaults DEFAULTS = new ScenarioDefaults(ScenarioKeys.all());

  @Override
  public boolean accepts(CaseSource source) {
    return true;
  }

  @Override
  public Case read(CaseRequest request) throws BadInputException {
    Findings findings = new Findings();
    Limits limits = request.limits();
    CaseTables tables = new CaseTables(request.source(), limits, findings);
    SettingParser parser = new SettingParser(limits);
    Setting merged = DEFAULTS.layer();
    try {
      merged = tables.ownScenario(merged, parser);
    } catch (BadInputException e) {
      findings.add(e);
    }
    merged = parser.merge(merged, request.layers(), request.settings(), findings);
    Settings settings = SettingsReader.read(merged, findings);
    FleetReader.Fleet fleet = new FleetReader(settings, tables).read(limits);
    List<Year> years = new YearsReader(settings, fleet, findings).read(tables, limits);
    findings.throwIfFaults();
    UnusedCells.warn(fleet, settings.scenario());
    UnusedKeys.warn(merged, settings, fleet.generators(), findings);
    CaseFiles snapshot = tables.snapshot(DEFAULTS.forSnapshot(merged));
    return new Case(
        settings.scenario(),
        fleet.generators(),
        years,
        new Provenance(
            merged.toJson(), snapshot.digest(), snapshot, findings.notices(), findings.warnings()));
  }

  @Override
  public ScenarioLayer layer(Path file) throws BadInputException {
    String name = file.toString();
    byte[] bytes = InputFiles.read(file, name, Limits.DEFAULT.fileBytes());
    return new ScenarioLayer(name, InputFiles.decode(bytes, name, new Findings()));
  }

  @Override
  public String merge(List<ScenarioLayer> layers, List<String> settings) throws BadInputException {
    Findings findings = new Findings();
    Setting empty = Setting.scalar("", 0, Setting.Kind.OBJECT, "");
    Setting merged = new SettingParser(Limits.DEFAULT).merge(empty, layers, settings, findings);
    findings.throwIfFaults();
    return merged.toJson();
  }
}
