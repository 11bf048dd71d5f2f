package org.headroom.cli.cases.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Text;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.Block;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Results;
import org.headroom.api.results.StoredResult;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Subcommand;
import org.headroom.cli.Terminal;
import org.headroom.tables.Figures;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code headroom audit}: checks a result folder against the model, with no solver. */
@Component(property = Subcommand.NAME + "=audit")
@Command(
    name = "audit",
    description = "Checks a result against every rule of the model, with no solver.")
public final class AuditCommand implements Subcommand {
  @Parameters(paramLabel = "RESULT_DIR", description = "The result's folder.")
  private Path folder = Path.of("");

  private final Results results;
  private final Auditor auditor;

  @Activate
  public AuditCommand(@Reference Results results, @Reference Auditor auditor) {
    this.results = results;
    this.auditor = auditor;
  }

  @Override
  public ExitCode run(Terminal terminal) throws BadInputException {
    StoredResult stored = results.read(folder);
    Study study = stored.result().study();
    if (!(stored.result().outcome() instanceof Outcome.Planned planned)) {
      terminal.result("There is no plan to audit: this case is infeasible.");
      return ExitCode.INFEASIBLE;
    }
    Schedule schedule = planned.plan().schedule();
    List<Violation> violations = new ArrayList<>(auditor.auditClusters(study));
    violations.addAll(auditor.audit(study, schedule));
    violations.addAll(stored.discrepancies());
    if (!violations.isEmpty()) {
      terminal.result("The audit failed.");
      violations.forEach(
          violation ->
              terminal.result(
                  Text.printable("  " + violation.rule() + ": " + violation.message())));
      return ExitCode.FAILURE;
    }
    List<String> unchecked = auditor.unchecked(study, schedule);
    terminal.result(
        (unchecked.isEmpty() ? "The audit is clean: " : "The audit is clean as far as it goes: ")
            + checked(
                study, schedule.totalCostUsd(), unchecked.isEmpty() ? "rule" : "built-in rule"));
    List<AppliedFamily> families = stored.result().families();
    if (!families.isEmpty()) {
      terminal.result(
          Text.printable(
              "The plan was made with these constraint families: "
                  + families.stream()
                      .map(family -> family.id().name())
                      .collect(Collectors.joining(", "))
                  + "."));
    }
    unchecked.forEach(sentence -> terminal.result(Text.printable(sentence)));
    return ExitCode.DONE;
  }

  private static String checked(Study study, double costUsd, String rule) {
    Pathway<Study> pathway = study.pathway();
    List<Study> periods = pathway == null ? List.of(study) : pathway.contents();
    int lines = study.grid().lines().size();
    return Figures.count(study.clusters().size(), "cluster")
        + (lines == 0 ? "" : " and " + Figures.count(lines, "line"))
        + (study.clusters().size() + lines == 1 ? " keeps every " : " keep every ")
        + rule
        + " in "
        + Figures.count(
            periods.stream()
                .flatMap(period -> period.blocks().stream())
                .mapToInt(Block::hours)
                .sum(),
            "hour")
        + (pathway == null ? "" : " of " + Figures.count(periods.size(), "period"))
        + ", and the cost adds up to "
        + CaseReport.unitsOf(periods.get(0), costUsd).money(2).text(costUsd)
        + (pathway == null ? " a year." : " in present value.");
  }
}
