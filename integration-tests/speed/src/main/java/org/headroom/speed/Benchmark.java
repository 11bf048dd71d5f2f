package org.headroom.speed;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Times entire commands, and prints a Markdown table. Arguments: the program, the cases, a work
 * folder, then any rows wanted.
 */
public final class Benchmark {
  private static final int RACE = 30;

  /** The time limit of a {@link Work.Kind#LIMITED} row, in cold passes. */
  private static final double TIME_LIMIT_PASSES = 2.5;

  private final String program;
  private final Path scratch;
  private final Catalogue catalogue;
  private @Nullable Process service;
  private String broker = "";
  private double unit;

  private Benchmark(String program, Path cases, Path scratch)
      throws IOException, BadInputException {
    this.program = program;
    this.scratch = scratch;
    catalogue = new Catalogue(cases, scratch);
  }

  public static void main(String[] arguments)
      throws IOException, InterruptedException, BadInputException {
    Benchmark benchmark =
        new Benchmark(arguments[0], Path.of(arguments[1]), Path.of(arguments[2]).toAbsolutePath());
    try {
      benchmark.run(List.of(arguments).subList(3, arguments.length));
    } finally {
      if (benchmark.service != null) {
        benchmark.service.destroy();
      }
    }
  }

  private void run(List<String> asked) throws IOException, InterruptedException, BadInputException {
    Map<String, Work> rows = new LinkedHashMap<>();
    catalogue.rows().forEach(row -> rows.put(row.name(), row));
    List<String> wanted =
        asked.stream()
            .flatMap(
                name ->
                    name.equals("variations")
                        ? rows.keySet().stream().filter(row -> row.startsWith(Variations.PREFIX))
                        : Stream.of(name))
            .toList();
    if (!rows.keySet().containsAll(wanted)) {
      System.err.println("The rows are: variations " + String.join(" ", rows.keySet()));
      System.exit(2);
    }
    Map<String, Integer> build = new HashMap<>();
    time(
            "sample",
            Work.plan(
                    "",
                    catalogue.year,
                    "system.weeks=[13,33]",
                    "maintenance.enabled=false",
                    "solve.gap=0.01")
                .arguments())
        .plan()
        .path("generators")
        .forEach(unit -> build.put(unit.path("name").asText(), unit.path("new_units").asInt()));
    unit = ColdPass.seconds(catalogue.study, build, scratch);
    System.out.printf(
        Locale.ROOT,
        "A cold pass of %s takes %.1f s on %d cores.%n%n",
        catalogue.year.getFileName(),
        unit,
        Runtime.getRuntime().availableProcessors());
    System.out.println(ChildCost.measure(scratch) + "\n");
    System.out.println(
        "| Work | Seconds | Cold passes | Peak GB | Result | First plan | Seconds by phase |\n|---|---|---|---|---|---|---|");
    Map<String, Timed> all = new HashMap<>();
    for (String name : wanted.isEmpty() ? rows.keySet() : wanted) {
      Work row = requireNonNull(rows.get(name));
      Timed timed = time(row);
      all.put(name, timed);
      print(name, timed);
      if (row.kind() == Work.Kind.RACE) {
        print(
            name + ", monolithic",
            time(
                name + "-monolithic",
                row.arguments(),
                "--set=solve.method=monolithic",
                "--set=solve.time_limit_seconds=" + RACE * timed.seconds()));
      }
    }
    System.out.print("\n" + Variations.summary(all));
  }

  private Timed time(Work row) throws IOException, InterruptedException {
    String name = row.name();
    return switch (row.kind()) {
      case PLAN, RACE -> time(name, row.arguments());
      case LIMITED ->
          time(name, row.arguments(), "--set=solve.time_limit_seconds=" + TIME_LIMIT_PASSES * unit);
      case CHECK -> Timed.run(command(row.arguments()), scratch.resolve(name), List.of());
      case REPLAN -> replan(row);
      case RTS_GMLC -> {
        Path source = catalogue.year.resolve("../../sources/rts-gmlc").normalize();
        Timed.start(
                command(
                    List.of(
                        "import",
                        "rts-gmlc",
                        source.toString(),
                        "--out=" + scratch.resolve("rts"))),
                scratch.resolve("import.log"))
            .waitFor();
        yield time(name, row.arguments());
      }
    };
  }

  private void print(String name, Timed timed) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.2f | %.1f | %s | %s | %s |%n",
        name,
        timed.seconds(),
        timed.seconds() / unit,
        timed.peakGb(),
        timed.outcome(),
        timed.firstPlan(),
        timed.phases());
  }

  private List<String> command(List<String> arguments, String... more) {
    return Stream.of(List.of(program), arguments, List.of(more)).flatMap(List::stream).toList();
  }

  private Timed time(String name, List<String> arguments, String... more)
      throws IOException, InterruptedException {
    Path out = scratch.resolve(name);
    List<String> command = new ArrayList<>(command(arguments, more));
    command.add("--out=" + out);
    return Timed.run(
        command,
        out,
        service != null && arguments.contains("submit") ? List.of(service.toHandle()) : List.of());
  }

  private Timed replan(Work row) throws IOException, InterruptedException {
    if (service == null) {
      int port;
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        port = free.getLocalPort();
      }
      broker = "--broker=tcp://127.0.0.1:" + port;
      service =
          Timed.start(
              command(
                  List.of(
                      "serve",
                      "--port=" + port,
                      "--cases=" + catalogue.year.getParent(),
                      "--data=" + scratch.resolve("data"),
                      "--deploy=" + scratch.resolve("deploy"))),
              scratch.resolve("serve.log"));
      Timed base =
          time(
              "base",
              List.of(
                  "submit",
                  String.valueOf(catalogue.year.getFileName()),
                  broker,
                  "--id=base",
                  "--wait=60"));
      print("year, through the service", base);
    }
    return time(row.name(), row.arguments(), broker, "--base=base");
  }
}
