package org.headroom.cli.cases.internal;

import org.headroom.api.input.BadInputException;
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

/** {@code headroom check}: validates a case and shows it as the model will see it. */
@Component(property = Subcommand.NAME + "=check")
@Command(
    name = "check",
    description = "Validates a case, and prints its clusters and its series' statistics.")
public final class CheckCommand implements Subcommand {
  @Mixin private CaseOptions options = new CaseOptions();

  private final CaseLoader cases;

  @Activate
  public CheckCommand(@Reference CaseLoader cases) {
    this.cases = cases;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException {
    terminal.result(CaseReport.of(cases.load(options, terminal).study()));
    return ExitCode.DONE;
  }
}
