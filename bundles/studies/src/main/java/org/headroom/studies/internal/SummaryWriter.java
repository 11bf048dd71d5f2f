package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.input.Text;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.report.Comparison;
import org.headroom.api.report.Entry;
import org.headroom.api.report.Reports;
import org.headroom.api.report.Role;
import org.headroom.api.report.Sweep;
import org.headroom.api.run.RunStatus;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/** Sums an inquiry's plans up: in its files, and for whoever asked. */
final class SummaryWriter {
  private final Inquiries.Task task;
  private final List<PointResult> answers;
  private final List<RunResult> runs;
  private final boolean sweeps;

  /** The file {@code summary.json}. */
  record Summary(String kind, String caseName, List<Sweep.Axis> axes, List<AtPoint> points) {
    static final JsonFormat<Summary> FORMAT = JsonFormat.of("study summary", Summary.class);
  }

  /** One point's plans, and what their comparison shows. */
  record AtPoint(List<String> values, List<String> findings, List<Run> plans) {}

  /** One plan, with its {@code plan.json} if it left a result. */
  record Run(
      @Nullable String model,
      String status,
      @Nullable String folder,
      @Nullable String problem,
      @Nullable JsonNode plan) {
    static Run of(RunResult run) {
      Role role = run.role();
      StoredPlan file = run.file();
      return new Run(
          role == null ? null : role.key(),
          run.status(),
          file == null ? null : run.name(),
          run.problem(),
          file == null ? null : file.json());
    }
  }

  SummaryWriter(Inquiries.Task task, List<PointResult> answers) {
    this.task = task;
    this.answers = answers;
    runs = answers.stream().flatMap(answer -> answer.runs().stream()).toList();
    sweeps = !task.inquiry().axes().isEmpty();
  }

  /** Writes the files, the summary last. The reports come with the lowest ranking first. */
  Inquiries.Conclusion write(List<Reports> reports, List<String> earlier) throws IOException {
    List<String> warnings = new ArrayList<>(earlier);
    if (runs.stream()
            .flatMap(run -> Stream.ofNullable(run.file()))
            .map(StoredPlan::families)
            .distinct()
            .count()
        > 1) {
      warnings.add(
          "These plans were not all made with the same constraint families, so they cannot be compared. Each plan.json names its own.");
    }
    if (runs.stream()
            .flatMap(run -> run.plan().stream())
            .map(StoredPlan.Totals::isPathway)
            .distinct()
            .count()
        > 1) {
      warnings.add(
          "Only some of these plans are pathways. Their costs are present values, and their CO2 and energy are those of all their years, so they cannot be compared with the others.");
    }
    warnings.addAll(StudyFiles.makeRoom(task.folder(), sweeps));
    for (PointResult answer : answers) {
      warnings.addAll(StudyFiles.setAsideObsolete(task, answer));
    }
    if (sweeps) {
      DurableFiles.write(
          task.folder().resolve(SweepCsv.NAME), SweepCsv.bytes(task.inquiry(), answers));
    }
    if (reports.isEmpty()) {
      warnings.add("There is no report.html, since no bundle that writes reports is deployed.");
    } else {
      try {
        report(reports.get(reports.size() - 1));
      } catch (IOException | RuntimeException e) {
        warnings.add("The report could not be written: " + e);
      }
    }
    List<AtPoint> points =
        answers.stream()
            .map(
                answer ->
                    new AtPoint(
                        answer.point().labels(),
                        findings(answer),
                        answer.runs().stream().map(Run::of).toList()))
            .toList();
    Summary.FORMAT.write(
        task.folder().resolve(Inquiries.SUMMARY),
        new Summary(sweeps ? "sweep" : "comparison", task.caseName(), axes(), points));
    List<String> failures =
        runs.stream()
            .filter(run -> run.file() == null)
            .map(run -> run.name() + ": " + run.problem())
            .toList();
    return new Inquiries.Conclusion(verdict(), failures, warnings, text());
  }

  private List<String> findings(PointResult answer) {
    return task.inquiry().contrast() == null ? List.of() : ComparisonFindings.of(answer);
  }

  private List<Sweep.Axis> axes() {
    return task.inquiry().axes().stream()
        .map(
            axis ->
                new Sweep.Axis(
                    axis.key(), axis.choices().stream().map(Inquiry.Choice::label).toList()))
        .toList();
  }

  private List<Entry> entries(PointResult answer) {
    return answer.runs().stream().map(run -> run.entry(task.folder())).toList();
  }

  private void report(Reports reports) throws IOException {
    if (sweeps) {
      reports.write(
          new Sweep(
              task.caseName(),
              axes(),
              answers.stream()
                  .map(answer -> new Sweep.Point(answer.point().labels(), entries(answer)))
                  .toList()),
          task.folder());
    } else {
      reports.write(
          new Comparison(task.caseName(), entries(answers.get(0)), findings(answers.get(0))),
          task.folder());
    }
  }

  private RunStatus.Verdict verdict() {
    boolean settled =
        runs.stream().allMatch(run -> run.file() != null && !run.status().equals("feasible"));
    if (runs.stream().anyMatch(run -> run.plan().isPresent())) {
      return settled ? RunStatus.Verdict.OPTIMAL : RunStatus.Verdict.FEASIBLE;
    }
    return settled ? RunStatus.Verdict.INFEASIBLE : RunStatus.Verdict.NO_PLAN;
  }

  private String text() {
    List<String> lines = new ArrayList<>();
    if (sweeps) {
      lines.addAll(TerminalTables.sweep(task.inquiry().axes(), answers));
    } else {
      lines.addAll(TerminalTables.comparison(runs));
      findings(answers.get(0))
          .forEach(finding -> lines.addAll(List.of("", Text.printable(finding))));
    }
    return String.join("\n", lines);
  }
}
