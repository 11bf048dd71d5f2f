package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.ExampleCase;
import org.headroom.api.results.Results;
import org.headroom.api.run.RunRequest;
import org.headroom.cli.ExitCode;
import org.headroom.cli.OutFolder;
import org.headroom.cli.ProgressLine;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.headroom.paho.Endpoint;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;
import org.headroom.storage.PlanDocument;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code headroom demo}: the entire service in one process, on the built-in example. */
@Component(property = Subcommand.NAME + "=demo")
@Command(
    name = "demo",
    description =
        "Starts a broker and a worker, and shows on a synthetic system what a plan that ignores flexibility costs.")
public final class DemoCommand implements Subcommand {
  private static final Topics TOPICS = new Topics(Topics.DEFAULT_PREFIX);
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keeps the unit-commitment plan's result folder in DIR.")
  private @Nullable Path out;

  private final BundleContext context;
  private final ConfigurationAdmin configurations;
  private final ExampleCase example;
  private final Results results;

  @Activate
  public DemoCommand(
      BundleContext context,
      @Reference ConfigurationAdmin configurations,
      @Reference ExampleCase example,
      @Reference Results results) {
    this.context = context;
    this.configurations = configurations;
    this.example = example;
    this.results = results;
  }

  @Override
  public ExitCode run(Terminal terminal)
      throws BadInputException, IOException, BundleException, InterruptedException {
    if (out != null) {
      OutFolder.requireWritable(out);
    }
    System.setProperty("org.slf4j.simpleLogger.log.org.headroom.runs", "warn");
    System.setProperty("org.slf4j.simpleLogger.log.org.headroom.mqtt", "warn");
    Path data = context.getDataFile("demo").toPath();
    Properties runs = new Properties();
    BusSettings.put(runs, "data", data);
    Properties broker = new Properties();
    BusSettings.put(broker, "data", data.resolve("broker"));
    BusSettings.put(broker, "port", 0);
    try (Platform platform = new Platform(context, configurations)) {
      terminal.note("Starting a broker and a worker.");
      platform.start(Platform.RUNS, runs);
      platform.start(Platform.BROKER, broker);
      platform.start(Platform.MQTT, new Properties());
      return compare(platform.services(Endpoint.class).get(0), terminal);
    }
  }

  private ExitCode compare(Endpoint broker, Terminal terminal)
      throws IOException, InterruptedException {
    RunRequest.Source tables = new RunRequest.Tables(example.files());
    terminal.note(
        "Event 1 of 3: plan the synthetic example by merit order, as if any plant could follow any load.");
    PlanDocument merit =
        DemoComparison.parse(
            plan(
                broker,
                new RunRequest("merit-order", tables, "{\"operations\": \"merit_order\"}", false),
                terminal,
                null));
    terminal.note(
        "Event 2 of 3: run that fleet with its real starts, ramps, maintenance and reserves.");
    PlanDocument operated =
        DemoComparison.parse(
            plan(
                broker,
                new RunRequest("operated", tables, DemoComparison.operate(merit), false),
                terminal,
                null));
    terminal.note("Event 3 of 3: plan with those limits in mind.");
    Answer aware =
        plan(broker, new RunRequest("unit-commitment", tables, "{}", false), terminal, out);
    terminal.result(
        "The plan for the built-in example. The system is synthetic: no figure here is a real one.\n");
    ExitCode code = aware.show(terminal, results);
    terminal.result("\n" + new DemoComparison(merit, operated, DemoComparison.parse(aware)).text());
    return code;
  }

  private static Answer plan(
      Endpoint broker, RunRequest request, Terminal terminal, @Nullable Path keep)
      throws IOException, InterruptedException {
    try (Client client =
        new Client(broker, TOPICS, request, terminal, new ProgressLine(terminal)::show)) {
      Answer answer = client.follow(TIMEOUT);
      if (answer.status().blocks().isEmpty()) {
        throw new IOException(
            "The example got no plan: "
                + answer.status().errors().stream()
                    .map(Status.Problem::message)
                    .collect(Collectors.joining(" ")));
      }
      if (keep != null) {
        ResultFolders.save(client.fetch(), keep, terminal);
      }
      return answer;
    }
  }
}
