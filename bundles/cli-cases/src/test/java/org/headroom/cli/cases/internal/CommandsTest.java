package org.headroom.cli.cases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseConverter;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.ExampleCase;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.example.internal.SyntheticCase;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CommandsTest {
  private final StringWriter out = new StringWriter();
  @TempDir Path folder;

  private final CaseLoader loader =
      new CaseLoader() {
        @Override
        public Loaded load(CaseOptions options, Terminal terminal) throws BadInputException {
          return load(options.request(new FolderImporter()));
        }

        @Override
        public Loaded load(CaseRequest request) throws BadInputException {
          Case input = new FolderImporter().read(request);
          return new Loaded(input, new FleetClusterer().cluster(input));
        }
      };

  private final CaseConverter converter =
      new CaseConverter() {
        @Override
        public String format() {
          return "toy";
        }

        @Override
        public List<Option> options() {
          return List.of(new Option("weeks", "how many"));
        }

        @Override
        public Conversion convert(Path source, Map<String, String> chosen) {
          return new Conversion(
              new SyntheticCase().files(Integer.parseInt(chosen.get("weeks"))),
              List.of("All was made up."));
        }
      };

  private ExitCode run(Subcommand command, Object... args) throws Exception {
    new CommandLine(command)
        .parseArgs(Stream.of(args).map(Object::toString).toArray(String[]::new));
    return command.run(new Terminal(new PrintWriter(out), new PrintWriter(out), false));
  }

  @Test
  void initWritesACaseThatChecksAndNeverOverwrites() throws Exception {
    assertThat(run(new InitCommand(new SyntheticCase()), folder, "--weeks", 2))
        .isEqualTo(ExitCode.DONE);
    assertThat(run(new CheckCommand(loader), folder)).isEqualTo(ExitCode.DONE);
    assertThat(out.toString()).contains("8 rows in 8 clusters, and 336 hours in 2 blocks");
    assertThatThrownBy(() -> run(new InitCommand(new SyntheticCase()), folder))
        .hasMessageContaining("nothing was written");
  }

  @Test
  void initWritesAGridWithItsPathwayOrNothingAtAll() throws Exception {
    Files.writeString(folder.resolve("scenarios"), "mine");
    assertThatThrownBy(() -> run(new InitCommand(new SyntheticCase()), folder, "--grid"))
        .hasMessageContaining("nothing was written");
    assertThat(folder.toFile().list()).containsExactly("scenarios");

    Path grid = folder.resolve("grid");
    run(new InitCommand(new SyntheticCase()), grid, "--grid", "--weeks", 2);
    assertThat(grid.resolve("scenarios/pathway.json")).exists();
    assertThat(run(new CheckCommand(loader), grid)).isEqualTo(ExitCode.DONE);
    assertThat(out.toString()).contains("Wrote a synthetic grid", "336 hours in 2 blocks");
  }

  @Test
  void initSaysSoIfTheDeployedExampleHasNoGrid() {
    ExampleCase earlier =
        new ExampleCase() {
          @Override
          public CaseFiles files() {
            return files(1);
          }

          @Override
          public CaseFiles files(int weeks) {
            return new SyntheticCase().files(weeks);
          }
        };

    assertThatThrownBy(() -> run(new InitCommand(earlier), folder, "--grid"))
        .hasMessageContaining("has no grid");
  }

  @Test
  void checkShowsHowFarMembersSpread() throws Exception {
    new SyntheticCase().files(1).writeTo(folder);
    Files.writeString(
        folder.resolve("generators.csv"),
        "name,technology,fuel,units,unit_mw,heat_rate_mmbtu_per_mwh\na,coal,coal,20,300,9\nb,coal,coal,20,500,11\n");
    run(new CheckCommand(loader), folder);

    assertThat(out.toString())
        .containsIgnoringWhitespaces("coal 300 to 500 25.0% 9.00 to 11.00 10.0%");
  }

  @Test
  void importWritesTheCaseWithItsNotes() throws Exception {
    run(
        new ImportCommand(List.of(converter), loader),
        "toy",
        "anywhere",
        "--out",
        folder,
        "--option",
        "weeks=1");

    assertThat(folder.resolve("import-notes.txt")).hasContent("- All was made up.");
    assertThat(folder.resolve("generators.csv")).exists();
    assertThat(new CommandLine(new ImportCommand(List.of(converter), loader)).getUsageMessage())
        .contains("weeks: how many");
    assertThatThrownBy(
            () -> run(new ImportCommand(List.of(converter), loader), "tay", "x", "--out", folder))
        .hasMessageContaining("Did you mean \"toy\"?");
    assertThatThrownBy(
            () ->
                run(
                    new ImportCommand(List.of(converter), loader),
                    "toy",
                    "x",
                    "--out",
                    folder,
                    "--option",
                    "week=1"))
        .hasMessageContaining("Did you mean \"weeks\"?");
  }
}
