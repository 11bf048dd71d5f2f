package org.headroom.planner.internal.subproblem;

import java.util.Arrays;
import java.util.Optional;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.planner.internal.run.Parameters;

/** One block as a MILP, with each limit as a price in its costs. */
final class BlockMilp {
  private final Backend backend;
  private final Model model;
  private final int index;
  private final Part part;
  private final Parameters parameters;

  BlockMilp(Backend backend, Model model, int index, Parameters parameters) {
    this.backend = backend;
    this.model = model;
    this.index = index;
    this.parameters = parameters;
    part = model.blocks().get(index);
  }

  /** With its implied rows, forbidden slack fixed at 0, and its links free. */
  private LinearProgram program(double[] prices) {
    ProgramBuilder builder = ProgramBuilder.of(part.program());
    model.impliedRows(index).ifPresent(rows -> builder.append(rows, 0));
    Arrays.stream(part.columns(Span.Role.FORBIDDEN)).forEach(j -> builder.bound(j, 0, 0));
    LinearProgram program = builder.program();
    return new LinearProgram(
        Blocks.priced(part, prices), program.lower(), program.upper(), program.rows());
  }

  private LinearProgram program(Allocation allocation) {
    return Blocks.withLinks(part, program(allocation.low()), allocation.links());
  }

  private Dispatch dispatch(double[] values) {
    return Blocks.dispatch(part, part.program().cost(), values);
  }

  private Optional<Dispatch> search(LinearProgram program, double gap, int nodes, double[] start) {
    Solution found =
        backend.searchOrStop(
            program, new Search(part.columns(Span.Role.WHOLE), 0, gap, nodes, start));
    return found.hasValues() ? Optional.of(dispatch(found.values())) : Optional.empty();
  }

  /** Searches between the relaxation's values rounded down and up, and then everywhere. */
  Optional<Dispatch> round(Request.Rounding request, Dispatch relaxation) {
    LinearProgram near = program(request.allocation());
    for (int j : part.columns(Span.Role.WHOLE)) {
      near.lower()[j] = Math.max(near.lower()[j], Math.floor(relaxation.values()[j] + 1e-6));
      near.upper()[j] = Math.min(near.upper()[j], Math.ceil(relaxation.values()[j] - 1e-6));
    }
    double gap = Math.min(request.tolerance(), Math.abs(relaxation.cost()) / 100);
    int nodes = 10 * parameters.blockNodes();
    return search(near, gap, nodes, new double[0])
        .or(() -> search(program(request.allocation()), gap, nodes, new double[0]));
  }

  /** Fix-and-optimise, one window of hours at a time. */
  Dispatch improve(Request.LocalSearch request) {
    LinearProgram program = program(request.allocation());
    WindowSearch windows = new WindowSearch(backend, part, program);
    int length = parameters.windowHours() * (1 + request.sweep() / 2);
    double[] values = request.start().values();
    if (windows.hours() <= length) {
      values =
          search(program, request.tolerance(), parameters.blockNodes(), values)
              .map(Dispatch::values)
              .orElse(values);
    } else {
      for (int from = 0; from < windows.hours(); from += length) {
        values =
            windows.improve(
                values,
                from + request.sweep() % 2 * length / 2,
                length,
                request.tolerance() * length / windows.hours(),
                parameters.windowNodes());
      }
    }
    Dispatch found = dispatch(values);
    double[] prices = request.allocation().low();
    return found.priced(prices) < request.start().priced(prices) ? found : request.start();
  }

  /**
   * Solves the Lagrangian relaxation: the links are free, and are charged at the cut's slopes. The
   * MILP's dual bound is therefore a valid constant for that cut.
   */
  StrengthenedCut strengthen(Request.Lagrangian request) {
    Cut cut = request.cut();
    LinearProgram program = program(cut.prices());
    LinearProgram fleets = model.fleet().program();
    for (int i = 0; i < cut.slopes().length; i++) {
      Part.Link link = part.links().get(i);
      program.lower()[link.column()] = fleets.lower()[link.fleetColumn()];
      program.upper()[link.column()] = fleets.upper()[link.fleetColumn()];
      program.cost()[link.column()] -= cut.slopes()[i];
    }
    Solution found =
        backend.searchOrStop(
            program,
            new Search(
                part.columns(Span.Role.WHOLE),
                0,
                request.tolerance(),
                request.nodes(),
                request.start().values(),
                true));
    double offset = dispatch(new double[program.columns()]).priced(cut.prices());
    double constant =
        Double.isFinite(found.bound())
            ? Math.max(cut.constant(), found.bound() + offset)
            : cut.constant();
    return new StrengthenedCut(
        new Cut(index, 1, cut.prices(), constant, cut.slopes()),
        found.objective() + offset,
        found.hasValues() ? dispatch(found.values()) : request.start());
  }
}
