package org.headroom.api.formulation;

import java.util.List;
import org.headroom.api.solver.LinearProgram;

/**
 * The master problem's program (the fleet), or one subproblem's (a block), in scaled units.
 *
 * @param offset the constant of its objective
 * @param links its columns that are copies of the fleet's
 * @param uses what it uses of each of the model's limits that it touches
 */
public record Part(
    LinearProgram program, double offset, List<Span> spans, List<Link> links, List<Use> uses) {
  /** A block's column that must equal a column of the fleet's program. */
  public record Link(int column, int fleetColumn) {}

  /** {@code constant + Σ factors·x}, counted against the limit of that index. */
  @SuppressWarnings("ArrayRecordComponent") // A hot path; nobody changes the arrays.
  public record Use(int limit, int[] columns, double[] factors, double constant) {
    public double at(double[] values) {
      double sum = constant;
      for (int i = 0; i < columns.length; i++) {
        sum += factors[i] * values[columns[i]];
      }
      return sum;
    }
  }

  /** The columns that have any of these roles, in order. */
  public int[] columns(Span.Role... roles) {
    List<Span.Role> wanted = List.of(roles);
    return spans.stream()
        .filter(span -> wanted.contains(span.role()))
        .flatMapToInt(Span::columns)
        .toArray();
  }
}
