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
import org.headroom.api.model.Pathway;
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
    Pathway<Setting> periods = settings.pathway();
    if (periods == null) {
      CaseContent content =
          CaseContent.read(
              merged, settings, tables, limits, CaseContent.Position.NO_PATHWAY, findings);
      findings.throwIfFaults();
      UnusedCells.warn(List.of(content), false);
      UnusedKeys.warn(content, List.of(content), false, findings);
      return content.toCase(provenance(merged, tables, findings.notices(), findings.warnings()));
    }
    findings.throwIfFaults();
    PathwayReader reader = new PathwayReader(periods, limits);
    Pathway<CaseContent> pathway =
        reader.read(merged, settings.scenario(), DEFAULTS.layer(), tables);
    Provenance provenance =
        provenance(
            merged,
            tables,
            reader.remarks(findings, Findings::notices),
            reader.remarks(findings, Findings::warnings));
    CaseContent first = pathway.contents().get(0);
    return new Case(
        settings.scenario(),
        first.fleet().generators(),
        List.of(),
        provenance,
        first.grid(),
        pathway.map(content -> content.toCase(provenance)));
  }

  private static Provenance provenance(
      Setting merged, CaseTables tables, List<String> notices, List<String> warnings) {
    CaseFiles snapshot = tables.snapshot(merged, DEFAULTS);
    return new Provenance(merged.toJson(), snapshot.digest(), snapshot, notices, warnings);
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
