package org.headroom.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.storage.PlanFile;

/**
 * One command, timed from its start to its end, with the peak memory of all its processes together.
 */
record Timed(double seconds, double peakGb, int exitCode, JsonNode plan, JsonNode history) {
  /** {@code others} are processes that do the command's work for it. */
  static Timed run(List<String> command, Path out, List<ProcessHandle> others)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = start(command, Path.of(out + ".log"));
    long peakKb = 0;
    while (!process.waitFor(250, TimeUnit.MILLISECONDS)) {
      peakKb =
          Math.max(
              peakKb,
              Stream.concat(Stream.of(process.toHandle()), others.stream())
                  .flatMap(root -> Stream.concat(Stream.of(root), root.children()))
                  .mapToLong(Timed::residentKb)
                  .sum());
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Timed(
        seconds,
        peakKb * 1024 / 1e9,
        process.exitValue(),
        Files.exists(out.resolve(PlanFile.NAME))
            ? PlanFile.read(out).json()
            : MissingNode.getInstance(),
        read(out.resolve("study.json")).findPath("history"));
  }

  private static JsonNode read(Path file) throws IOException {
    ObjectMapper json = new ObjectMapper();
    return Files.exists(file) ? json.readTree(file.toFile()) : json.missingNode();
  }

  static Process start(List<String> command, Path log) throws IOException {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  /** Linux only: elsewhere, and for a process that has just ended, it is 0. */
  static long residentKb(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmRSS"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException gone) {
      return 0;
    }
  }

  String outcome() {
    return plan.isMissingNode()
        ? "exit " + exitCode
        : String.format(
            Locale.ROOT,
            "%s, %,.1f M$, gap %.3f%%",
            plan.path("status").asText(),
            plan.path("total_cost_usd").asDouble() / 1e6,
            100 * plan.path("gap").asDouble());
  }

  /** Whether it ended with its gap proven, or with a proof that there is no plan. */
  boolean proven() {
    return List.of("optimal", "infeasible").contains(plan.path("status").asText());
  }

  /**
   * When the first audited plan came, as a share of the command's time. All the time outside the
   * planner is counted as before it.
   */
  String firstPlan() {
    for (JsonNode point : history) {
      if (point.hasNonNull("best_cost_usd")) {
        double after = plan.path("seconds").asDouble() - point.path("seconds").asDouble();
        return Math.round(100 * (1 - after / seconds)) + "%";
      }
    }
    return "";
  }

  /** The seconds in each phase, from the plan's history. */
  String phases() {
    Map<String, Double> spent = new LinkedHashMap<>();

    for (int i = 0; i < history.size(); i++) {
      double until =
          (i + 1 < history.size() ? history.get(i + 1) : plan).path("seconds").asDouble();
      spent.merge(
          history.get(i).path("phase").asText(),
          until - history.get(i).path("seconds").asDouble(),
          Double::sum);
    }
    return spent.entrySet().stream()
        .filter(phase -> phase.getValue() >= 0.5)
        .map(phase -> phase.getKey() + " " + Math.round(phase.getValue()))
        .collect(Collectors.joining(", "));
  }
}
