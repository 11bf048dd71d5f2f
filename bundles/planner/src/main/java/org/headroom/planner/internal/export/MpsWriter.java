package org.headroom.planner.internal.export;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.headroom.api.formulation.Model;
import org.headroom.api.model.Study;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.planner.internal.lp.ExtensiveForm;

/** Writes a MILP in free MPS format, leaving nothing to the defaults on which readers differ. */
public final class MpsWriter {
  static final String OBJECTIVE = "cost";

  /** How far rounding error may have moved the bound of an integer column. */
  private static final double INTEGER_TOLERANCE = 1e-9;

  private final LinearProgram program;
  private final Rows rows;
  private final BitSet integerColumns = new BitSet();
  private final List<String> rowNames;
  private final List<String> columnNames;
  private final Writer out;

  public MpsWriter(
      LinearProgram program,
      int[] integerColumns,
      List<String> rowNames,
      List<String> columnNames,
      Writer out) {
    this.program = program;
    rows = program.rows();
    Arrays.stream(integerColumns).forEach(this.integerColumns::set);
    this.rowNames = rowNames;
    this.columnNames = columnNames;
    this.out = out;
  }

  /** Writes a study's entire model, with its objective in dollars a year. */
  public static void write(Study study, Model model, Writer out) throws IOException {
    ExtensiveForm form = new ExtensiveForm(model);
    MpsNames names = new MpsNames(study, model, form);
    // The export command knows an earlier export by the first sentence.
    out.write("* Minimises dollars a year. Power is in units of " + model.mwPerPower() + " MW.\n");
    if (study.pathway() != null) {
      out.write(
          "* The dollars are the present value of all periods, planned with perfect foresight.\n");
    }
    new MpsWriter(form.program, form.integerColumns(), names.rows(), names.columns(), out)
        .write(model.usdPerCost());
  }

  public void write(double costFactor) throws IOException {
    // Without FREE, CBC takes the file for fixed format.
    out.write("NAME headroom FREE\nROWS\n N " + OBJECTIVE + "\n");
    for (int r = 0; r < rows.count(); r++) {
      out.write(" " + type(r) + " " + rowNames.get(r) + "\n");
    }
    columns(costFactor);
    out.write("RHS\n");
    for (int r = 0; r < rows.count(); r++) {
      double side = Double.isFinite(rows.upper()[r]) ? rows.upper()[r] : rows.lower()[r];
      if (side != 0 && Double.isFinite(side)) {
        entry("rhs", rowNames.get(r), side);
      }
    }
    ranges();
    out.write("BOUNDS\n");
    for (int j = 0; j < program.columns(); j++) {
      bounds(j);
    }
    out.write("ENDATA\n");
  }

  private char type(int row) {
    if (rows.lower()[row] > rows.upper()[row]) {
      throw new IllegalArgumentException(
          "MPS cannot hold the row " + rowNames.get(row) + ", whose bounds cross");
    }
    if (Double.isFinite(rows.upper()[row])) {
      return rows.lower()[row] == rows.upper()[row] ? 'E' : 'L';
    }
    return Double.isFinite(rows.lower()[row]) ? 'G' : 'N';
  }

  /** A row with two sides is an L row, and its range reaches down to the other side. */
  private void ranges() throws IOException {
    boolean begun = false;
    for (int r = 0; r < rows.count(); r++) {
      double range = rows.upper()[r] - rows.lower()[r];
      if (range > 0 && Double.isFinite(range)) {
        if (!begun) {
          out.write("RANGES\n");
          begun = true;
        }
        entry("range", rowNames.get(r), range);
      }
    }
  }

  private void bounds(int column) throws IOException {
    String name = columnNames.get(column);
    boolean integer = integerColumns.get(column);
    double lower = program.lower()[column];
    double upper = program.upper()[column];
    if (integer) {
      // GLPK refuses an integer column with a fractional bound.
      lower = Math.ceil(lower - INTEGER_TOLERANCE);
      upper = Math.floor(upper + INTEGER_TOLERANCE);
    }
    if (Double.isInfinite(lower)) {
      out.write((Double.isInfinite(upper) ? " FR bound " : " MI bound ") + name + "\n");
    } else if (lower != 0 || upper < 0) {
      // Some readers take a negative upper bound to remove a lower bound that is not stated.
      entry("LO bound", name, lower);
    }
    if (Double.isFinite(upper)) {
      entry("UP bound", name, upper);
    } else if (integer && Double.isFinite(lower)) {
      // Some readers take an integer column with no stated upper bound for a binary.
      out.write(" PL bound " + name + "\n");
    }
  }

  private void columns(double costFactor) throws IOException {
    int[] start = new int[program.columns() + 1];
    Arrays.stream(rows.column()).forEach(j -> start[j + 1]++);
    Arrays.parallelPrefix(start, Integer::sum);
    int[] next = start.clone();
    int[] row = new int[rows.column().length];
    double[] value = new double[row.length];
    for (int r = 0; r < rows.count(); r++) {
      for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
        int at = next[rows.column()[k]]++;
        row[at] = r;
        value[at] = rows.value()[k];
      }
    }
    out.write("COLUMNS\n");
    for (int j = 0; j < program.columns(); j++) {
      if (integerColumns.get(j) && (j == 0 || !integerColumns.get(j - 1))) {
        out.write(" marker 'MARKER' 'INTORG'\n");
      }
      entry(columnNames.get(j), OBJECTIVE, program.cost()[j] * costFactor);
      for (int k = start[j]; k < start[j + 1]; k++) {
        entry(columnNames.get(j), rowNames.get(row[k]), value[k]);
      }
      if (integerColumns.get(j) && !integerColumns.get(j + 1)) {
        out.write(" marker 'MARKER' 'INTEND'\n");
      }
    }
  }

  private void entry(String owner, String name, double value) throws IOException {
    // Adding 0 turns −0 into 0.
    out.write(" " + owner + " " + name + " " + (value + 0.0) + "\n");
  }
}
