package org.headroom.cli.internal;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.ToIntFunction;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The service that the launcher calls: parses the arguments and runs the command they name. */
@Component(property = "headroom.main=true")
public final class Dispatcher implements ToIntFunction<String[]> {
  private final Commands commands;
  private final String version;
  private final PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
  private final PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
  private final Terminal terminal = new Terminal(out, err, Boolean.getBoolean("headroom.terminal"));

  @Activate
  public Dispatcher(BundleContext context, @Reference ServiceComponentRuntime components) {
    commands = new Commands(context, components);
    version = context.getBundle().getVersion().toString();
  }

  @Override
  public int applyAsInt(String[] args) {
    try {
      CommandLine root = root(args.length == 0 ? "" : args[0]);
      ParseResult parsed = root.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return ExitCode.DONE.code();
      }
      if (!parsed.hasSubcommand()) {
        root.usage(err);
        return ExitCode.BAD_INPUT.code();
      }
      return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(terminal).code();
    } catch (ParameterException e) {
      terminal.note("error: " + e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
      terminal.note("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitCode.BAD_INPUT.code();
    } catch (Exception | OutOfMemoryError e) {
      return Failures.report(e, terminal).code();
    }
  }

  private CommandLine root(String wanted) throws InterruptedException {
    CommandSpec spec = CommandSpec.create().name("headroom").version("Headroom " + version);
    spec.mixinStandardHelpOptions(true)
        .usageMessage()
        .description("Plans a generation fleet that can be run every hour of the year.")
        .synopsisSubcommandLabel("COMMAND")
        .footer(
            "%nExit codes: 0 done, 1 failure or failed audit, 2 bad input, 3 infeasible,",
            "4 stopped with no plan. See 'headroom COMMAND --help' for a command's options.");
    CommandLine root = new CommandLine(spec);
    commands
        .find(wanted)
        .forEach(
            (name, command) -> {
              CommandLine line = new CommandLine(command);
              if (line.getCommandSpec().findOption("--help") == null) {
                line.getCommandSpec().mixinStandardHelpOptions(true).version(spec.version());
              }
              root.addSubcommand(name, line);
            });
    return root.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }
}
