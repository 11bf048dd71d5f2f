package org.headroom.cli.internal;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Study;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.ForwardingMonitor;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.ExitCode;
import org.headroom.cli.OutFolder;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.headroom.cli.Watched;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code headroom plan}: one plan, with no broker. */
@Component(property = Subcommand.NAME + "=plan")
@Command(
    name = "plan",
    description = {
      "Makes one plan, with no broker.",
      "Ctrl-C stops the search and keeps the best plan so far."
    })
public final class PlanCommand implements Subcommand {
  private static final String ZONES = "zones.csv";

  @Mixin private CaseOptions options = new CaseOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The result folder. An earlier result in it is replaced. Default: a new folder, results/CASE or results/CASE-2 and so on.")
  private @Nullable Path out;

  private final CaseLoader cases;
  private final Planner planner;
  private final Results results;

  @Activate
  public PlanCommand(
      @Reference CaseLoader cases, @Reference Planner planner, @Reference Results results) {
    this.cases = cases;
    this.planner = planner;
    this.results = results;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException, IOException, ExecutionException {
    CaseLoader.Loaded loaded = cases.load(options, terminal);
    Optional<AbsentSolver> absent = planner.absentSolver(loaded.study().scenario().solve());
    if (absent.isPresent()) {
      throw new BadInputException(absent.get().fault());
    }
    OutFolder.requireWritable(folder());
    requireCaseUnharmed(loaded.study());
    Outcome outcome =
        Watched.run(
            terminal,
            "Stopping, with the best plan so far.",
            monitor -> planner.plan(loaded.study(), null, sinceStart(monitor)));
    if (outcome instanceof Outcome.Stopped stopped) {
      terminal.note(stopped.reason());
      return ExitCode.NO_PLAN;
    }
    Result result = new Result(loaded.input().provenance(), loaded.study(), outcome, null);
    terminal.result(results.summary(results.planJson(result)));
    Path folder = folder();
    results.write(result, folder).forEach(problem -> terminal.note("warning: " + problem));
    terminal.note("The result is in " + folder);
    return outcome instanceof Outcome.Infeasible ? ExitCode.INFEASIBLE : ExitCode.DONE;
  }

  /** The time limit covers the entire command. */
  private static PlanMonitor sinceStart(PlanMonitor monitor) {
    return new ForwardingMonitor(monitor) {
      @Override
      public double secondsSpent() {
        return ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
      }
    };
  }

  /**
   * A case and a result both have a {@code zones.csv}, and the case would not open without its own.
   */
  private void requireCaseUnharmed(Study study) throws BadInputException, IOException {
    if (out != null
        && study.pathway() == null
        && !study.grid().zones().isEmpty()
        && Files.exists(out.resolve(ZONES))
        && Files.isSameFile(out, options.path())) {
      throw new BadInputException(
          new Fault(
              "--out",
              0,
              "",
              "The result's " + ZONES + " would take the place of the case's own.",
              "Name another folder, such as " + out.resolve("result") + "."));
    }
  }

  private Path folder() {
    if (out != null) {
      return out;
    }
    String name =
        Objects.toString(options.path().toAbsolutePath().normalize().getFileName(), "plan");
    Path folder = Path.of("results", name);
    for (int number = 2; Files.exists(folder); number++) {
      folder = Path.of("results", name + "-" + number);
    }
    return folder;
  }
}
