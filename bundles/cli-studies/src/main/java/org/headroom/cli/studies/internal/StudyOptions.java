package org.headroom.cli.studies.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.Fault;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.inquiry.Delegate;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.cli.BrokerOptions;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.ExitCode;
import org.headroom.cli.OutFolder;
import org.headroom.cli.RemoteWorkers;
import org.headroom.cli.Terminal;
import org.headroom.cli.Watched;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code compare} and {@code sweep} share: their options, and how they run. */
final class StudyOptions {
  @Mixin private CaseOptions options = new CaseOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The study's folder. Plans in it that are of the same input are kept. Default: one under results, the same for the same command.")
  private @Nullable Path out;

  @Option(
      names = "--set-merit-order",
      paramLabel = "KEY=VALUE",
      description = "A setting for only the merit-order plan of a comparison.")
  private List<String> meritOrder = new ArrayList<>();

  @Option(
      names = "--set-operated",
      paramLabel = "KEY=VALUE",
      description = "A setting for only the runs of that fleet under unit commitment.")
  private List<String> operated = new ArrayList<>();

  @Option(
      names = "--broker",
      paramLabel = "URI",
      description = "Has the workers on this broker make the plans.")
  private @Nullable String broker;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long to wait for that broker and a worker. Default: 15.")
  private int waitSeconds = 15;

  @Mixin private BrokerOptions bus = new BrokerOptions();

  /** The inquiry over these axes, with a comparison at each point or not. */
  Inquiry inquiry(List<Inquiry.Axis> axes, boolean compare, ScenarioReader scenarios)
      throws BadInputException {
    if (!compare && !(meritOrder.isEmpty() && operated.isEmpty())) {
      throw new BadInputException(
          new Fault(
              "sweep",
              0,
              "",
              "--set-merit-order and --set-operated need a comparison.",
              "Add --compare."));
    }
    return new Inquiry(
        axes,
        compare
            ? new Inquiry.Contrast(
                scenarios.merge(List.of(), meritOrder), scenarios.merge(List.of(), operated))
            : null);
  }

  ExitCode run(
      Inquiry inquiry,
      Inquiries inquiries,
      ScenarioReader scenarios,
      @Nullable RemoteWorkers remote,
      Terminal terminal)
      throws BadInputException, IOException, ExecutionException {
    CaseRequest request = options.request(scenarios);
    String name =
        Objects.toString(options.path().toAbsolutePath().normalize().getFileName(), "case");
    String tag =
        UUID.nameUUIDFromBytes((inquiry + " " + request).getBytes(StandardCharsets.UTF_8))
            .toString()
            .substring(0, 6);
    Path folder =
        out != null
            ? out
            : Path.of("results", name + (inquiry.axes().isEmpty() ? "-compare-" : "-sweep-") + tag);
    OutFolder.requireWritable(folder);
    Delegate workers = delegate(remote, terminal);
    Inquiries.Conclusion conclusion =
        Watched.run(
            terminal,
            "Stopping. The same command resumes the study.",
            monitor ->
                inquiries.conductWithDeployedSolvers(
                    new Inquiries.Task(inquiry, name, request, folder, workers), monitor));
    terminal.result(conclusion.text());
    conclusion.warnings().forEach(warning -> terminal.note("warning: " + warning));
    conclusion.failures().forEach(failure -> terminal.note("error: " + failure));
    terminal.note("The study is in " + folder);
    return switch (conclusion.verdict()) {
      case INFEASIBLE -> ExitCode.INFEASIBLE;
      case NO_PLAN -> ExitCode.NO_PLAN;
      default -> conclusion.failures().isEmpty() ? ExitCode.DONE : ExitCode.FAILURE;
    };
  }

  /** Null for a study whose plans are made in this process. */
  private @Nullable Delegate delegate(@Nullable RemoteWorkers remote, Terminal terminal)
      throws BadInputException, IOException {
    if (broker == null) {
      return null;
    }
    if (remote == null) {
      throw new BadInputException(
          new Fault(
              "--broker",
              0,
              "",
              "The bundle org.headroom.cli.bus is not deployed.",
              "Deploy it, or leave the option out to plan on this machine."));
    }
    return remote.connect(broker, bus, Duration.ofSeconds(waitSeconds), terminal);
  }
}
