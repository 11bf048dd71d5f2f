package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.run.Runs;
import org.headroom.cli.BrokerOptions;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code headroom serve}: a worker on the bus. */
@Component(property = Subcommand.NAME + "=serve")
@Command(
    name = "serve",
    sortOptions = false,
    description = {
      "Runs the service: scenarios in, plans out, over MQTT.",
      "Ctrl-C stops it. Its runs go on when it next starts with the same --data."
    })
public final class ServeCommand implements Subcommand {
  @Option(
      names = "--broker",
      paramLabel = "URI",
      description =
          "An outside broker, such as tcp://host:1883 or ssl://host:8883. Default: an embedded one.")
  private @Nullable String broker;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The embedded broker's port. Default: 1883.")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The embedded broker's address. Any but 127.0.0.1, the default, needs --username and a password.")
  private @Nullable String host;

  @Option(
      names = "--cases",
      paramLabel = "DIR",
      description = "The cases that events may name. Default: cases.")
  private @Nullable Path cases;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where this worker keeps its runs. Default: data.")
  private @Nullable Path data;

  @Option(
      names = "--deploy",
      paramLabel = "DIR",
      description = "Bundles and .cfg files here are hot-deployed. Default: deploy.")
  private Path deploy = Path.of("deploy");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The worker's name. Default: one kept in the data folder.")
  private @Nullable String name;

  @Option(
      names = "--shell",
      description = "Opens a Gogo shell, with the commands runs, solvers and cancel.")
  private boolean shell;

  @Mixin private BrokerOptions login = new BrokerOptions();

  private final BundleContext context;
  private final ConfigurationAdmin configurations;

  @Activate
  public ServeCommand(BundleContext context, @Reference ConfigurationAdmin configurations) {
    this.context = context;
    this.configurations = configurations;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException, IOException, BundleException {
    Properties client = new BusSettings(login).client(broker);
    BusSettings.put(client, "name", name);
    boolean embedded = client.getProperty("broker", "").isBlank();
    check(embedded);
    Properties runs = Platform.defaults(Platform.RUNS);
    BusSettings.put(runs, "cases", cases);
    BusSettings.put(runs, "data", data);
    try (Platform platform = new Platform(context, configurations)) {
      platform.start("org.apache.felix.metatype");
      platform.watch(deploy);
      platform.checkSolvers();
      platform.start(Platform.RUNS, runs);
      if (embedded) {
        platform.start(
            Platform.BROKER, embeddedBroker(platform.services(Runs.class).get(0).dataFolder()));
      }
      platform.start(Platform.MQTT, client);
      if (shell) {
        for (String bundle :
            List.of(
                "org.headroom.shell",
                "org.apache.felix.gogo.runtime",
                "org.apache.felix.gogo.command",
                "org.apache.felix.gogo.shell")) {
          platform.start(bundle);
        }
      }
      platform.awaitStop();
    }
    return ExitCode.DONE;
  }

  private void check(boolean embedded) throws BadInputException {
    if (!embedded && (port != null || host != null)) {
      throw new BadInputException(
          new Fault(
              "--broker",
              0,
              "",
              "--port and --host are for the embedded broker.",
              "Leave them out, or leave out --broker."));
    }
    if (embedded && new BusSettings(login).asksForTls()) {
      throw new BadInputException(
          new Fault(
              "--broker",
              0,
              "",
              "The embedded broker has no TLS.",
              "Name an outside one with --broker."));
    }
    if (cases != null && !Files.isDirectory(cases)) {
      throw new BadInputException(
          new Fault(
              "--cases",
              0,
              "",
              "There is no folder " + cases + ".",
              "Name the folder that holds the cases' folders."));
    }
  }

  private Properties embeddedBroker(Path dataFolder) throws IOException, BadInputException {
    Properties settings = new BusSettings(login).withLogin(Platform.defaults(Platform.BROKER));
    BusSettings.put(settings, "port", port);
    BusSettings.put(settings, "host", host);
    BusSettings.put(settings, "data", dataFolder.resolve("broker"));
    return settings;
  }
}
