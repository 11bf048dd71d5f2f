package org.headroom.cli.cases.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.plan.Planner;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.Terminal;
import org.headroom.cli.internal.PlanCommand;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.headroom.results.internal.ResultStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ResultBesideCaseTest {
  @TempDir Path folder;

  private static final class Loader implements CaseLoader {
    @Override
    public Loaded load(CaseOptions options, Terminal terminal) throws BadInputException {
      return load(
          new CaseRequest(new CaseSource.OnDisk(options.path(), false), List.of(), List.of()));
    }

    @Override
    public Loaded load(CaseRequest request) throws BadInputException {
      Case input = new FolderImporter().read(request);
      return new Loaded(input, new FleetClusterer().cluster(input));
    }
  }

  /** It says that no solver is absent, which is all that it may be asked. */
  private static Planner idlePlanner() {
    return (Planner)
        Proxy.newProxyInstance(
            Planner.class.getClassLoader(),
            new Class<?>[] {Planner.class},
            (proxy, method, arguments) -> Optional.empty());
  }

  @Test
  void planRefusesToPutAResultsZonesInThePlaceOfTheCases() throws Exception {
    CaseFiles.ofText(
            Map.of(
                "zones.csv",
                "zone,demand\ntown,town_mw\n",
                "generators.csv",
                "name,zone,units,unit_mw\ngas,town,1,100\n",
                "timeseries.csv",
                "town_mw\n50\n"))
        .writeTo(folder);
    PlanCommand command = new PlanCommand(new Loader(), idlePlanner(), new ResultStore());
    new CommandLine(command).parseArgs(folder.toString(), "--out", folder.resolve(".").toString());
    PrintWriter out = new PrintWriter(new StringWriter());

    assertThatThrownBy(() -> command.run(new Terminal(out, out, false)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("zones.csv would take the place of the case's own");
  }
}
