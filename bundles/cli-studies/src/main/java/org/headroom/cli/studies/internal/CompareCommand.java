package org.headroom.cli.studies.internal;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.cli.ExitCode;
import org.headroom.cli.RemoteWorkers;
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

/** {@code headroom compare}: what ignoring flexibility costs. */
@Component(property = Subcommand.NAME + "=compare")
@Command(
    name = "compare",
    sortOptions = false,
    description = {
      "Shows what planning without operating constraints costs.",
      "Plans by merit order, plans with unit commitment, and runs the first fleet under unit commitment."
    })
public final class CompareCommand implements Subcommand {
  @Mixin private StudyOptions study = new StudyOptions();

  private final Inquiries inquiries;
  private final ScenarioReader scenarios;

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable RemoteWorkers workers;

  @Activate
  public CompareCommand(@Reference Inquiries inquiries, @Reference ScenarioReader scenarios) {
    this.inquiries = inquiries;
    this.scenarios = scenarios;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException, IOException, ExecutionException {
    return study.run(
        study.inquiry(List.of(), true, scenarios), inquiries, scenarios, workers, terminal);
  }
}
