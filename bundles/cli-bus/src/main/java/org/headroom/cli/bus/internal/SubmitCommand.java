package org.headroom.cli.bus.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.results.Results;
import org.headroom.api.run.RunRequest;
import org.headroom.cli.BrokerOptions;
import org.headroom.cli.ExitCode;
import org.headroom.cli.OutFolder;
import org.headroom.cli.ProgressLine;
import org.headroom.cli.ScenarioOptions;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.headroom.protocol.Events;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom submit}: sends an event and follows it. */
@Component(property = Subcommand.NAME + "=submit")
@Command(
    name = "submit",
    sortOptions = false,
    description = {
      "Sends a scenario to the service, and follows it to its plan.",
      "Ctrl-C leaves the run going. The same command with its --id picks it up again."
    })
public final class SubmitCommand implements Subcommand {

  @Parameters(
      arity = "0..1",
      paramLabel = "CASE_NAME",
      description = "A case in the service's cases folder.")
  private @Nullable String caseName;

  @Option(
      names = "--base",
      paramLabel = "ID",
      description = "Replans from this run, in place of CASE_NAME.")
  private @Nullable String base;

  @Option(
      names = "--broker",
      paramLabel = "URI",
      description = "Default: " + BusSettings.LOCAL + ".")
  private @Nullable String broker;

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Fetches the run's result folder into DIR, in place of an earlier result.")
  private @Nullable Path out;

  @Option(names = "--id", paramLabel = "ID", description = "The run's id. Default: a new one.")
  private String id = "run-" + UUID.randomUUID().toString().substring(0, 13);

  @Option(
      names = "--follow",
      description = "Has the service replan after each message on cases/CASE_NAME/changed.")
  private boolean follow;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long to wait for a broker and a worker. Default: 15.")
  private int waitSeconds = 15;

  @Mixin private BrokerOptions login = new BrokerOptions();

  private final ScenarioReader scenarios;
  private final Results results;

  @Activate
  public SubmitCommand(@Reference ScenarioReader scenarios, @Reference Results results) {
    this.scenarios = scenarios;
    this.results = results;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException, IOException {
    RunRequest request = request();
    BusSettings.Target target = new BusSettings(login).target(broker);
    try (Client client =
        new Client(
            target.broker(),
            target.topics(),
            request,
            terminal,
            new ProgressLine(terminal)::show)) {
      terminal.note("Submitting run " + id + ".");
      Answer answer = client.follow(Duration.ofSeconds(waitSeconds));
      ExitCode code = answer.show(terminal, results);
      if (out != null && answer.planJson() != null) {
        ResultFolders.save(client.fetch(), out, terminal);
        terminal.note("The result is in " + out);
      }
      return code;
    } catch (InterruptedException e) {
      terminal.note(
          "Stopped following. If run "
              + id
              + " was accepted, it goes on: add --id "
              + id
              + " to pick it up.");
      return ExitCode.NO_PLAN;
    }
  }

  private RunRequest request() throws BadInputException, IOException {
    if ((caseName == null) == (base == null)) {
      throw new BadInputException(
          new Fault(
              "submit",
              0,
              "",
              "It needs either CASE_NAME or --base.",
              "See 'headroom submit --help'."));
    }
    if (out != null) {
      OutFolder.requireWritable(out);
    }
    RunRequest.Source source =
        caseName == null
            ? new RunRequest.Base(requireNonNull(base))
            : new RunRequest.Named(caseName);
    RunRequest request =
        new RunRequest(
            id, source, scenarios.merge(scenario.layers(scenarios), scenario.settings()), follow);
    return Events.read(
        Events.write(request), Integer.MAX_VALUE); // The id is about to be in a topic.
  }
}
