package org.headroom.cli.internal;

import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.Provenance;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.Terminal;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Loads a command's case, and shows what the importer remarked on. */
@Component
public final class CommandCaseLoader implements CaseLoader {
  private final StudyLoader loader;
  private final ScenarioReader scenarios;

  @Activate
  public CommandCaseLoader(@Reference StudyLoader loader, @Reference ScenarioReader scenarios) {
    this.loader = loader;
    this.scenarios = scenarios;
  }

  @Override
  public Loaded load(CaseOptions options, Terminal terminal) throws BadInputException {
    Loaded loaded = load(options.request(scenarios));
    Provenance provenance = loaded.input().provenance();
    provenance.notices().forEach(notice -> terminal.note("notice: " + notice));
    provenance.warnings().forEach(warning -> terminal.note("warning: " + warning));
    return loaded;
  }

  @Override
  public Loaded load(CaseRequest request) throws BadInputException {
    try {
      StudyLoader.Loaded loaded = loader.load(request);
      return new Loaded(loaded.input(), loaded.study());
    } catch (UnavailableException e) {
      throw new IllegalStateException(
          "The case cannot be read, as a bundle is missing: " + e.getMessage() + ".", e);
    }
  }
}
