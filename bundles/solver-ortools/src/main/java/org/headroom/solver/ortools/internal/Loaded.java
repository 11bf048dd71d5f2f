package org.headroom.solver.ortools.internal;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.Arrays;
import java.util.BitSet;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.SolverException;

/** A program inside one of OR-Tools' solvers. */
final class Loaded implements AutoCloseable {
  final MPSolver solver;
  final MPVariable[] columns;

  Loaded(String backend, LinearProgram program, int[] integerColumns) {
    solver = MPSolver.createSolver(backend);
    MPModelProto.Builder model = MPModelProto.newBuilder();
    BitSet integer = new BitSet();
    Arrays.stream(integerColumns).forEach(integer::set);
    for (int j = 0; j < program.columns(); j++) {
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(program.lower()[j])
              .setUpperBound(program.upper()[j])
              .setObjectiveCoefficient(program.cost()[j])
              .setIsInteger(integer.get(j)));
    }
    Rows rows = program.rows();
    for (int r = 0; r < rows.count(); r++) {
      MPConstraintProto.Builder row =
          MPConstraintProto.newBuilder()
              .setLowerBound(rows.lower()[r])
              .setUpperBound(rows.upper()[r]);
      for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
        row.addVarIndex(rows.column()[k]).addCoefficient(rows.value()[k]);
      }
      model.addConstraint(row);
    }
    String fault = solver.loadModelFromProto(model.build());
    if (!fault.isEmpty()) {
      throw new SolverException(backend + " refused the program: " + fault);
    }
    columns = solver.variables();
  }

  void add(Rows rows) {
    for (int r = 0; r < rows.count(); r++) {
      MPConstraint row = solver.makeConstraint(rows.lower()[r], rows.upper()[r]);
      for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
        row.setCoefficient(columns[rows.column()[k]], rows.value()[k]);
      }
    }
  }

  double[] values() {
    return Arrays.stream(columns).mapToDouble(MPVariable::solutionValue).toArray();
  }

  @Override
  public void close() {
    solver.delete();
  }
}
