package org.headroom.planner.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;

/** Writes the entire MILP in free MPS format, with its objective in dollars a year. */
final class MpsWriter {
  private final Model model;
  private final Writer out;
  private final LinearProgram program;
  private final String[] names;
  private final BitSet integerColumns = new BitSet();

  private MpsWriter(Model model, Writer out) {
    this.model = model;
    this.out = out;
    ExtensiveForm extensiveForm = new ExtensiveForm(model);
    program = extensiveForm.program;
    Arrays.stream(extensiveForm.integerColumns()).forEach(integerColumns::set);
    names = new String[program.columns()];
    Arrays.setAll(names, j -> (j == names.length - 1 ? "constant_" : "excess_") + j);
    name(model.fleet(), 0, "");
    for (int b = 0; b < model.blocks().size(); b++) {
      name(model.blocks().get(b), extensiveForm.first(b), "b" + (b + 1) + "_");
    }
  }

  static void write(Model model, Writer out) throws IOException {
    new MpsWriter(model, out).write();
  }

  /**
   * A name ends with its column's number, so users' names cannot clash once they are made plain.
   */
  private void name(Part part, int first, String prefix) {
    for (Span span : part.spans()) {
      String plain = span.name().replaceAll("[^A-Za-z0-9_]", "_");
      String stem = prefix + plain.substring(0, Math.min(100, plain.length())) + "_";
      span.columns()
          .forEach(
              j ->
                  names[first + j] =
                      stem + (span.count() > 1 ? (j - span.first() + 1) + "_" : "") + (first + j));
    }
  }

  private void write() throws IOException {
    Rows rows = program.rows();
    out.write(
        "* Minimises dollars a year. Power is in units of "
            + model.mwPerPower()
            + " MW.\nNAME headroom\nROWS\n N cost\n");
    for (int r = 0; r < rows.count(); r++) {
      out.write(
          (rows.lower()[r] == rows.upper()[r]
                  ? " E r"
                  : Double.isFinite(rows.upper()[r]) ? " L r" : " G r")
              + r
              + "\n");
    }
    columns(rows);
    out.write("RHS\n");
    for (int r = 0; r < rows.count(); r++) {
      double side = Double.isFinite(rows.upper()[r]) ? rows.upper()[r] : rows.lower()[r];
      if (side != 0) {
        out.write(" rhs r" + r + " " + side + "\n");
      }
    }
    out.write("BOUNDS\n");
    for (int j = 0; j < names.length; j++) {
      if (program.lower()[j] != 0) {
        out.write(" LO bound " + names[j] + " " + program.lower()[j] + "\n");
      }
      if (Double.isFinite(program.upper()[j])) {
        out.write(" UP bound " + names[j] + " " + program.upper()[j] + "\n");
      } else if (integerColumns.get(j)) {
        // Some readers take an integer column with no stated bound for a binary.
        out.write(" PL bound " + names[j] + "\n");
      }
    }
    out.write("ENDATA\n");
  }

  private void columns(Rows rows) throws IOException {
    int[] start = new int[names.length + 1];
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
    for (int j = 0; j < names.length; j++) {
      if (integerColumns.get(j) && (j == 0 || !integerColumns.get(j - 1))) {
        out.write(" marker 'MARKER' 'INTORG'\n");
      }
      out.write(" " + names[j] + " cost " + program.cost()[j] * model.usdPerCost() + "\n");
      for (int k = start[j]; k < start[j + 1]; k++) {
        out.write(" " + names[j] + " r" + row[k] + " " + value[k] + "\n");
      }
      if (integerColumns.get(j) && !integerColumns.get(j + 1)) {
        out.write(" marker 'MARKER' 'INTEND'\n");
      }
    }
  }
}
