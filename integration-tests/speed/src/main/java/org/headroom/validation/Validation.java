package org.headroom.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the paper's studies through the real commands, and writes the validation page. Arguments:
 * the program, the cases, a work folder, the page, then any parts to run. Finished plans are kept.
 */
public final class Validation {
  private static final List<String> PARTS = List.of("small", "table", "weather", "grid");
  private static final String COARSE = "--set=solve.gap=0.01";

  private final String program;
  private final Path cases;
  private final Path work;

  private Validation(String program, Path cases, Path work) {
    this.program = program;
    this.cases = cases;
    this.work = work;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Validation validation =
        new Validation(
            arguments[0], Path.of(arguments[1]), Files.createDirectories(Path.of(arguments[2])));
    List<String> wanted = List.of(arguments).subList(4, arguments.length);
    if (!PARTS.containsAll(wanted) || !Files.isDirectory(validation.cases.resolve("ercot-2035"))) {
      System.err.println(
          "HEADROOM_CASES must name the folder of the real cases. The parts are: "
              + String.join(" ", PARTS));
      System.exit(2);
    }
    for (String part : wanted.isEmpty() ? PARTS : wanted) {
      validation.run(part);
    }
    Files.writeString(Path.of(arguments[3]), new Page(validation.work).text());
  }

  private void run(String part) throws IOException, InterruptedException {
    switch (part) {
      case "small" ->
          sweep(
              "small",
              "mini-ercot",
              List.of("--vary=files.timeseries=timeseries.csv,timeseries-14-weeks.csv"));
      case "table" -> {
        sweep(
            "table",
            "ercot-2035",
            List.of(
                "--vary=scenario=" + given("published-uc") + "," + given("published-merit-order")));
        sweep(
            "operated",
            "ercot-2035",
            List.of(COARSE, "--vary=scenario=" + given("published-merit-order-actual")));
      }
      case "weather" -> {
        String later =
            IntStream.rangeClosed(2008, 2011)
                .mapToObj(year -> given("weather-" + year))
                .collect(Collectors.joining(","));
        bothModels(
            "weather", List.of("--vary=scenario=" + written("weather-2007", "{}") + "," + later));
      }
      default -> {
        List<String> standards =
            new ArrayList<>(
                List.of(
                    written(
                        "0", "{'policy': {'rps': 0}, 'generators': {'old_wind': {'units': 0}}}")));
        for (int percent = 20; percent <= 60; percent += 20) {
          standards.add(
              written(String.valueOf(percent), "{'policy': {'rps': " + percent / 100.0 + "}}"));
        }
        bothModels(
            "grid",
            List.of(
                "--set=policy.carbon_price_usd_per_t=0",
                "--vary=scenario=" + String.join(",", standards),
                "--vary=policy.carbon_cap_mt=" + String.join(",", Page.CAPS)));
      }
    }
  }

  private String given(String scenario) {
    return cases.resolve("ercot-2035/scenarios/" + scenario + ".json").toString();
  }

  private String written(String scenario, String json) throws IOException {
    return Files.writeString(work.resolve(scenario + ".json"), json.replace('\'', '"')).toString();
  }

  /**
   * With the reserves and maintenance of the authors' own runs, and their usual planning margin for
   * merit order.
   */
  private void bothModels(String name, List<String> options)
      throws IOException, InterruptedException {
    List<String> merit =
        List.of("--set=operations=merit_order", "--set=system.planning_margin=0.1375");
    sweep(
        name + Page.MERIT, "ercot-2035", Stream.concat(merit.stream(), options.stream()).toList());
    sweep(
        name,
        "ercot-2035",
        Stream.concat(
                Stream.of(
                    "--scenario=" + given("published-uc"),
                    "--set=generators.new_wind.unit_mw=200",
                    COARSE),
                options.stream())
            .toList());
  }

  private void sweep(String name, String system, List<String> options)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                program, "sweep", cases.resolve(system).toString(), "--out=" + work.resolve(name)));
    command.addAll(options);
    int code = new ProcessBuilder(command).inheritIO().start().waitFor();
    if (code != 0) {
      System.err.println(
          "The sweep " + name + " exited with " + code + ". The page shows what it lacks.");
    }
  }
}
