package org.headroom.cli.studies.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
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
import picocli.CommandLine.Option;

/** {@code headroom sweep}: a plan for every point of a grid. */
@Component(property = Subcommand.NAME + "=sweep")
@Command(
    name = "sweep",
    sortOptions = false,
    description = {
      "Plans a case at every combination of the values given.",
      "The same command resumes a sweep that was stopped."
    })
public final class SweepCommand implements Subcommand {
  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B,C",
      description =
          "A scenario key and its values, such as policy.carbon_cap_mt=null,94,47. The key scenario takes scenario files.")
  private List<String> varied = new ArrayList<>();

  @Option(names = "--compare", description = "Makes a comparison at every point.")
  private boolean compare;

  @Mixin private StudyOptions study = new StudyOptions();

  private final Inquiries inquiries;
  private final ScenarioReader scenarios;

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable RemoteWorkers workers;

  @Activate
  public SweepCommand(@Reference Inquiries inquiries, @Reference ScenarioReader scenarios) {
    this.inquiries = inquiries;
    this.scenarios = scenarios;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException, IOException, ExecutionException {
    if (varied.isEmpty()) {
      throw refusal("There is nothing to vary.");
    }
    List<Inquiry.Axis> axes = new ArrayList<>();
    for (String option : varied) {
      axes.add(axis(option));
    }
    return study.run(
        study.inquiry(axes, compare, scenarios), inquiries, scenarios, workers, terminal);
  }

  private Inquiry.Axis axis(String option) throws BadInputException {
    int equals = option.indexOf('=');
    List<String> values = values(option.substring(equals + 1));
    if (equals < 1 || values.contains("")) {
      throw refusal("\"" + option + "\" lacks a key or a value.");
    }
    String key = option.substring(0, equals).strip();
    List<Inquiry.Choice> choices = new ArrayList<>();
    for (String value : values) {
      choices.add(
          key.equals(Inquiry.SCENARIOS)
              ? scenario(value, values)
              : new Inquiry.Choice(value, value));
    }
    return new Inquiry.Axis(key, choices);
  }

  /** A file goes by its bare name, unless another has the same. */
  private Inquiry.Choice scenario(String file, List<String> all) throws BadInputException {
    boolean alone = all.stream().filter(other -> bare(other).equals(bare(file))).count() == 1;
    return new Inquiry.Choice(alone ? bare(file) : file, scenarios.layer(Path.of(file)).json());
  }

  private static String bare(String file) {
    return Objects.toString(Path.of(file).getFileName(), file).replaceFirst("\\.json$", "");
  }

  /** Splits at the commas that are outside JSON's brackets and quotes. */
  private static List<String> values(String list) {
    List<String> values = new ArrayList<>();
    int depth = 0;
    int from = 0;
    boolean quoted = false;
    boolean escaped = false;
    for (int at = 0; at < list.length(); at++) {
      char c = list.charAt(at);
      quoted ^= c == '"' && !escaped;
      escaped = c == '\\' && !escaped;
      depth += quoted ? 0 : c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      if (c == ',' && depth == 0 && !quoted) {
        values.add(list.substring(from, at).strip());
        from = at + 1;
      }
    }
    values.add(list.substring(from).strip());
    return values;
  }

  private static BadInputException refusal(String problem) {
    return new BadInputException(
        new Fault("--vary", 0, "", problem, "Give one such as --vary policy.rps=0,0.2,0.4."));
  }
}
