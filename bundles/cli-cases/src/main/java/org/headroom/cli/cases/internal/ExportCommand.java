package org.headroom.cli.cases.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Planner;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code headroom export}: the full MILP, for another solver. */
@Component(property = Subcommand.NAME + "=export")
@Command(
    name = "export",
    description =
        "Writes the full MILP in free MPS format, with its objective in dollars a year, or a pathway's in present value.")
public final class ExportCommand implements Subcommand {
  @Mixin private CaseOptions options = new CaseOptions();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description =
          "The file to write, such as model.mps. An earlier export is replaced. Any other file of that name gains the ending .old.")
  private Path out = Path.of("model.mps");

  private final CaseLoader cases;
  private final Planner planner;

  @Activate
  public ExportCommand(@Reference CaseLoader cases, @Reference Planner planner) {
    this.cases = cases;
    this.planner = planner;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException, IOException {
    ModelFile file = ModelFile.at(out);
    Study study = cases.load(options, terminal).study();
    Pathway<Study> pathway = study.pathway();
    if (pathway != null && pathway.foresight() == Pathway.Foresight.MYOPIC) {
      terminal.note(
          "warning: A myopic pathway is not one model, so this is the pathway with perfect foresight.");
    }
    file.write(mps -> planner.export(study, mps))
        .ifPresent(warning -> terminal.note("warning: " + warning));
    terminal.note("The model is in " + out);
    return ExitCode.DONE;
  }
}
