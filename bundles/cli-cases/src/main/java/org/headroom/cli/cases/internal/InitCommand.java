package org.headroom.cli.cases.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.ExampleCase;
import org.headroom.api.input.Fault;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom init}: writes the synthetic example as a case to start from. */
@Component(property = Subcommand.NAME + "=init")
@Command(name = "init", description = "Writes a small synthetic case to start from.")
public final class InitCommand implements Subcommand {
  @Parameters(
      paramLabel = "CASE",
      description = "The folder to write. Nothing in it is overwritten.")
  private Path folder = Path.of("");

  @Option(
      names = "--weeks",
      paramLabel = "N",
      description = "How many weeks, from 1 to 52. Default: 4.")
  private @Nullable Integer weeks;

  @Option(
      names = "--grid",
      description =
          "Writes a grid, with zones, lines, regional policies, seasonal storage and a pathway.")
  private boolean grid;

  private final ExampleCase example;

  @Activate
  public InitCommand(@Reference ExampleCase example) {
    this.example = example;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException, IOException {
    if (weeks != null && (weeks < 1 || weeks > 52)) {
      throw new BadInputException(
          new Fault("--weeks", 0, "", weeks + " is out of range.", "Give a number from 1 to 52."));
    }
    CaseFiles files = files();
    NewCase.write(files, folder);
    terminal.result(
        "Wrote a synthetic "
            + (grid ? "grid" : "case")
            + " to "
            + folder
            + ": "
            + String.join(", ", files.names())
            + ".");
    terminal.result(
        "Put your own figures in them, then run 'headroom check' and 'headroom plan' on the folder.");
    if (grid) {
      terminal.result(
          "To plan several periods, add '--scenario "
              + folder.resolve("scenarios/pathway.json")
              + "'.");
    }
    return ExitCode.DONE;
  }

  private CaseFiles files() throws BadInputException {
    if (!grid) {
      return weeks == null ? example.files() : example.files(weeks);
    }
    return (weeks == null ? example.gridFiles() : example.gridFiles(weeks))
        .orElseThrow(
            () ->
                new BadInputException(
                    new Fault(
                        "--grid",
                        0,
                        "",
                        "The deployed example has no grid.",
                        "Leave the option out, or deploy Headroom's own example bundle.")));
  }
}
