package org.headroom.cli.cases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.UnboundedException;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.Terminal;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.example.internal.SyntheticCase;
import org.headroom.importer.folder.internal.FolderImporter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CheckCommandTest {
  private static final class Loader implements CaseLoader {
    @Override
    public Loaded load(CaseOptions options, Terminal terminal) throws BadInputException {
      return load(options.request(new FolderImporter()));
    }

    @Override
    public Loaded load(CaseRequest request) throws BadInputException {
      Case input = new FolderImporter().read(request);
      return new Loaded(input, new FleetClusterer().cluster(input));
    }
  }

  private static final class FindsNoBound implements Planner {
    @Override
    public void requireBounded(Study study) {
      throw new UnboundedException(new Fault("generators", 0, "", "It earns without limit.", ""));
    }

    @Override
    public Outcome plan(Study study, @Nullable Checkpoint start, PlanMonitor monitor) {
      throw new AssertionError("check must not plan");
    }

    @Override
    public void export(Study study, Writer mps) {
      throw new AssertionError("check must not export");
    }
  }

  @Test
  void refusesACaseThatThePlannerFindsUnbounded(@TempDir Path folder) throws Exception {
    new SyntheticCase().files(1).writeTo(folder);
    CheckCommand check = new CheckCommand(new Loader());
    check.planner = new FindsNoBound();
    new CommandLine(check).parseArgs(folder.toString());
    StringWriter out = new StringWriter();

    assertThatThrownBy(
            () -> check.run(new Terminal(new PrintWriter(out), new PrintWriter(out), false)))
        .isInstanceOf(UnboundedException.class);
    assertThat(out.toString()).isEmpty();
  }
}
