package org.headroom.cli.cases.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseConverter;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Text;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.headroom.tables.Names;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code headroom import}: converts another tool's data with whichever converter is deployed. */
@Component(property = Subcommand.NAME + "=import")
@Command(
    name = "import",
    description =
        "Converts another tool's data to a case, and lists what it dropped or approximated.")
public final class ImportCommand implements Subcommand {
  private static final String NOTES = "import-notes.txt";

  @Parameters(
      index = "0",
      paramLabel = "FORMAT",
      description = "The source's format, as listed below.")
  private String format = "";

  @Parameters(index = "1", paramLabel = "SOURCE", description = "The source's folder.")
  private Path source = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "CASE",
      required = true,
      description = "The folder to write. Nothing in it is overwritten.")
  private Path out = Path.of("");

  @Option(
      names = "--option",
      paramLabel = "NAME=VALUE",
      description = "An option of the format, as listed below. Repeat for more.")
  private Map<String, String> chosen = new LinkedHashMap<>();

  private final Map<String, CaseConverter> converters = new TreeMap<>();
  private final CaseLoader cases;

  @Activate
  public ImportCommand(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<CaseConverter> deployed,
      @Reference CaseLoader cases) {
    // They are injected with the highest ranking last, so that one stays.
    deployed.forEach(converter -> converters.put(converter.format(), converter));
    this.cases = cases;
  }

  /** Lists the deployed formats in the help. */
  @Spec
  void describeFormats(CommandSpec spec) {
    List<String> lines = new ArrayList<>(List.of("", "Formats and their options:"));
    converters.forEach(
        (name, converter) -> {
          lines.add("  " + name);
          converter
              .options()
              .forEach(option -> lines.add("    " + option.name() + ": " + option.description()));
        });
    spec.usageMessage()
        .footer(lines.stream().map(line -> line.replace("%", "%%")).toArray(String[]::new));
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException, IOException {
    CaseConverter.Conversion conversion = converter().convert(source, chosen);
    String notes =
        conversion.notes().stream()
            .map(note -> "- " + Text.printable(note) + "\n")
            .collect(Collectors.joining());
    Map<String, byte[]> files = new TreeMap<>();
    conversion
        .files()
        .names()
        .forEach(name -> files.put(name, conversion.files().bytes(name).orElseThrow()));
    files.put(NOTES, notes.getBytes(StandardCharsets.UTF_8));
    NewCase.write(new CaseFiles(files), out);
    terminal.result("Dropped or approximated (also in " + NOTES + "):\n" + notes);
    terminal.result("Wrote the case to " + out + ".");
    // A mistake in the source shows now, in the files that the user can mend.
    cases
        .load(new CaseRequest(new CaseSource.OnDisk(out, false), List.of(), List.of()))
        .input()
        .provenance()
        .warnings()
        .forEach(warning -> terminal.note("warning: " + warning));
    return ExitCode.DONE;
  }

  private CaseConverter converter() throws BadInputException {
    CaseConverter converter = converters.get(Names.key(format));
    if (converter == null) {
      throw new BadInputException(
          new Fault(
              "FORMAT",
              0,
              "",
              "No deployed importer reads " + Names.quote(format) + ".",
              Names.suggest(format, converters.keySet())));
    }
    List<String> known = converter.options().stream().map(CaseConverter.Option::name).toList();
    List<Fault> faults =
        chosen.keySet().stream()
            .filter(name -> !known.contains(name))
            .map(
                name ->
                    new Fault(
                        "--option",
                        0,
                        name,
                        format + " has no such option.",
                        Names.suggest(name, known)))
            .toList();
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    return converter;
  }
}
