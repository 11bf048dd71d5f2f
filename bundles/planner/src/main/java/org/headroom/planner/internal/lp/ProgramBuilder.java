package org.headroom.planner.internal.lp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;

/** A linear program that is being put together, or changed. */
public final class ProgramBuilder {
  private double[] cost = new double[16];
  private double[] lower = new double[16];
  private double[] upper = new double[16];
  private int columns;
  private double[] rowLower = new double[16];
  private double[] rowUpper = new double[16];
  private int[] start = new int[17];
  private int rows;
  private int[] index = new int[64];
  private double[] value = new double[64];
  private int entries;

  public static ProgramBuilder of(LinearProgram program) {
    ProgramBuilder builder = new ProgramBuilder();
    builder.append(program, 1);
    return builder;
  }

  /** Adds a program's columns and rows beside those here, and returns its first column. */
  public int append(LinearProgram program, double costFactor) {
    int first = columns;
    for (int j = 0; j < program.columns(); j++) {
      column(program.cost()[j] * costFactor, program.lower()[j], program.upper()[j]);
    }
    append(program.rows(), first);
    return first;
  }

  public void append(Rows more, int firstColumn) {
    IntStream.range(0, more.count()).forEach(r -> copy(more, r, firstColumn));
  }

  /** Some of these rows, in the order given. */
  public static Rows pick(Rows rows, int[] which) {
    ProgramBuilder builder = new ProgramBuilder();
    Arrays.stream(which).forEach(r -> builder.copy(rows, r, 0));
    return builder.rows();
  }

  /** Adds one of these rows, with any terms that were added since the last row. */
  public void copy(Rows from, int r, int firstColumn) {
    for (int k = from.start()[r]; k < from.start()[r + 1]; k++) {
      term(firstColumn + from.column()[k], from.value()[k]);
    }
    row(from.lower()[r], from.upper()[r]);
  }

  public int column(double price, double low, double high) {
    if (columns == cost.length) {
      cost = Arrays.copyOf(cost, 2 * columns);
      lower = Arrays.copyOf(lower, 2 * columns);
      upper = Arrays.copyOf(upper, 2 * columns);
    }
    cost[columns] = price;
    bound(columns, low, high);
    return columns++;
  }

  public void bound(int column, double low, double high) {
    lower[column] = low;
    upper[column] = high;
  }

  public void price(int column, double price) {
    cost[column] = price;
  }

  /** Adds a term to the row that the next call of {@link #row} ends. */
  public void term(int column, double factor) {
    if (factor == 0) {
      return;
    }
    if (entries == index.length) {
      index = Arrays.copyOf(index, 2 * entries);
      value = Arrays.copyOf(value, 2 * entries);
    }
    index[entries] = column;
    value[entries++] = factor;
  }

  public int row(double low, double high) {
    if (rows == rowLower.length) {
      rowLower = Arrays.copyOf(rowLower, 2 * rows);
      rowUpper = Arrays.copyOf(rowUpper, 2 * rows);
      start = Arrays.copyOf(start, 2 * rows + 1);
    }
    rowLower[rows] = low;
    rowUpper[rows] = high;
    start[rows + 1] = entries;
    return rows++;
  }

  public Rows rows() {
    return new Rows(
        Arrays.copyOf(rowLower, rows),
        Arrays.copyOf(rowUpper, rows),
        Arrays.copyOf(start, rows + 1),
        Arrays.copyOf(index, entries),
        Arrays.copyOf(value, entries));
  }

  public LinearProgram program() {
    return new LinearProgram(
        Arrays.copyOf(cost, columns),
        Arrays.copyOf(lower, columns),
        Arrays.copyOf(upper, columns),
        rows());
  }
}
