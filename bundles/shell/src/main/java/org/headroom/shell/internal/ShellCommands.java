package org.headroom.shell.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Text;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.api.solver.Solver;
import org.headroom.tables.Amounts;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The Gogo commands {@code headroom:runs}, {@code headroom:solvers} and {@code headroom:cancel}.
 */
@Component(
    service = ShellCommands.class,
    property = {
      "osgi.command.scope=headroom",
      "osgi.command.function=runs",
      "osgi.command.function=solvers",
      "osgi.command.function=cancel"
    })
public final class ShellCommands {
  private static final String ROW = "%-24s %-10s %14s %8s  %-8s %s";

  @Reference private volatile List<Solver> solvers = List.of();

  private final Runs runs;

  @Activate
  public ShellCommands(@Reference Runs runs) {
    this.runs = runs;
  }

  /** Lists every run, oldest first. */
  public String runs() {
    return Stream.concat(
            Stream.of(String.format(ROW, "ID", "STATE", "COST", "GAP", "SOLVER", "PHASE")),
            runs.list().stream().map(ShellCommands::row))
        .collect(Collectors.joining("\n"));
  }

  /** Lists the deployed solvers, best first. */
  public String solvers() {
    return solvers.isEmpty()
        ? "No solver is deployed."
        : solvers.stream()
            .sorted(Comparator.comparingInt(Solver::rank).reversed())
            .map(solver -> Text.printable(solver.name()) + " (rank " + solver.rank() + ")")
            .collect(Collectors.joining("\n"));
  }

  /** Cancels a run. */
  public String cancel(String id) {
    return runs.cancel(id)
        ? "Asked " + id + " to stop."
        : "There is no run " + Text.printable(id) + ".";
  }

  private static String row(RunStatus run) {
    Progress progress =
        Objects.requireNonNullElse(run.progress(), new Progress(0, "", "", null, null));
    Double cost = progress.bestCostUsd();
    Double gap = progress.gap();
    return String.format(
        ROW,
        run.id(),
        run.state().name().toLowerCase(Locale.ROOT),
        cost == null ? "" : Amounts.money(cost),
        gap == null ? "" : String.format(Locale.ROOT, "%.3f%%", 100 * gap),
        Text.printable(Objects.requireNonNullElse(run.solver(), "")),
        Text.printable(progress.phase()));
  }
}
