package org.headroom.planner.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;

/**
 * The entire MILP as one program. Its columns are the fleet's, each block's, each limit's excess,
 * and the constant. Its rows are the fleet's, each block's followed by its links, and the limits.
 */
public final class ExtensiveForm {
  public final LinearProgram program;

  private final Model model;
  private final int[] first;
  private final int[] excess;
  private final int[] integerColumns;

  public ExtensiveForm(Model model) {
    this.model = model;
    ProgramBuilder builder = ProgramBuilder.of(model.fleet().program());
    first = new int[model.blocks().size()];
    IntStream integers = Arrays.stream(model.fleet().columns(Span.Role.WHOLE, Span.Role.CALENDAR));
    List<IntStream> integerRanges = new ArrayList<>(List.of(integers));
    double offset = model.fleet().offset();
    for (int b = 0; b < first.length; b++) {
      Part block = model.blocks().get(b);
      int at = builder.append(block.program(), 1);
      first[b] = at;
      offset += block.offset();
      integerRanges.add(Arrays.stream(block.columns(Span.Role.WHOLE)).map(j -> at + j));
      Arrays.stream(block.columns(Span.Role.FORBIDDEN)).forEach(j -> builder.bound(at + j, 0, 0));
      for (Part.Link link : block.links()) {
        builder.term(at + link.column(), 1);
        builder.term(link.fleetColumn(), -1);
        builder.row(0, 0);
      }
    }
    excess = IntStream.range(0, model.limits().size()).map(k -> addLimit(builder, k)).toArray();
    // A fixed column carries the constant, so that a solver's gap is that of the total cost.
    builder.column(offset, 1, 1);
    integerColumns = integerRanges.stream().flatMapToInt(columns -> columns).toArray();
    program = builder.program();
  }

  private int addLimit(ProgramBuilder builder, int k) {
    Limit limit = model.limits().get(k);
    double rightHandSide = limit.atMost();
    for (int b = 0; b < first.length; b++) {
      for (Part.Use use : model.blocks().get(b).uses()) {
        if (use.limit() == k) {
          rightHandSide -= use.constant();
          for (int i = 0; i < use.columns().length; i++) {
            builder.term(first[b] + use.columns()[i], use.factors()[i]);
          }
        }
      }
    }
    boolean priced = Double.isFinite(limit.excessCost());
    int column =
        builder.column(priced ? limit.excessCost() : 0, 0, priced ? Double.POSITIVE_INFINITY : 0);
    builder.term(column, -1);
    builder.row(Double.NEGATIVE_INFINITY, rightHandSide);
    return column;
  }

  public int[] integerColumns() {
    return integerColumns;
  }

  public int excess(int limit) {
    return excess[limit];
  }

  public int first(int block) {
    return first[block];
  }

  public double[] fleet(double[] values) {
    return Arrays.copyOf(values, model.fleet().program().columns());
  }

  public List<double[]> blocks(double[] values) {
    return IntStream.range(0, first.length)
        .mapToObj(
            b ->
                Arrays.copyOfRange(
                    values, first[b], first[b] + model.blocks().get(b).program().columns()))
        .toList();
  }

  public double[] join(double[] fleet, List<double[]> blocks) {
    double[] values = Arrays.copyOf(fleet, program.columns());
    double[] used = new double[excess.length];
    for (int b = 0; b < first.length; b++) {
      double[] own = blocks.get(b);
      System.arraycopy(own, 0, values, first[b], own.length);
      model.blocks().get(b).uses().forEach(use -> used[use.limit()] += use.at(own));
    }
    for (int k = 0; k < excess.length; k++) {
      values[excess[k]] =
          Vectors.clamp(used[k] - model.limits().get(k).atMost(), 0, program.upper()[excess[k]]);
    }
    values[values.length - 1] = 1;
    return values;
  }
}
