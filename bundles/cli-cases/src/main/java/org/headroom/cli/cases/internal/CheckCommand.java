package org.headroom.cli.cases.internal;

import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Planner;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code headroom check}: validates a case and shows it as the model will see it. */
@Component(property = Subcommand.NAME + "=check")
@Command(
    name = "check",
    description = "Validates a case, and prints its clusters, grid, policies, periods and series.")
public final class CheckCommand implements Subcommand {
  @Mixin private CaseOptions options = new CaseOptions();

  private final CaseLoader cases;

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  volatile @Nullable Planner planner;

  @Activate
  public CheckCommand(@Reference CaseLoader cases) {
    this.cases = cases;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException {
    Study study = cases.load(options, terminal).study();
    Planner deployed = planner;
    if (deployed != null) {
      deployed.requireBounded(study);
    }
    terminal.result(CaseReport.of(study));
    return ExitCode.DONE;
  }
}
