package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.jspecify.annotations.Nullable;

/**
 * One program as it is written. Families write in MW and dollars, and all scaling happens here. In
 * an expression the fleet's columns have negative ids, and a block's own have the others.
 */
final class ProgramBuilder {
  /** What is left of a factor when its terms cancel, relative to the largest of them. */
  private static final double CANCELLED = 1e-12;

  private final List<CostAccounts> accounts = new ArrayList<>();

  private final Scale scale;
  private final @Nullable ProgramBuilder fleet;
  private final boolean labelled;
  private final List<RowLabel> labels = new ArrayList<>();
  private final Columns columns = new Columns();
  private final Map<Integer, Integer> links = new TreeMap<>();
  private final List<LowerEnvelope> lowerEnvelopes = new ArrayList<>();
  private final BitSet slackRows = new BitSet();
  private final RowList implied = new RowList();
  private RowList rows = new RowList();
  private int[] slot = new int[0];

  private record LowerEnvelope(int column, Terms floor) {}

  /**
   * A row, the real units in one of its scaled ones, and the dollars a year for each real unit of
   * its right side that a dual of 1 stands for.
   */
  record Priced(int row, double scale, double usdPerDual) {}

  /** Starts the fleet's program. Only a labelled one, and its blocks, keep their rows' labels. */
  ProgramBuilder(Scale scale, boolean labelled) {
    this.scale = scale;
    this.labelled = labelled;
    fleet = null;
  }

  /** Starts the program of a block under the fleet's. */
  ProgramBuilder(ProgramBuilder fleet) {
    this.fleet = fleet;
    scale = fleet.scale;
    labelled = fleet.labelled;
  }

  /** Opens accounts whose dollars count this many times in the objective. */
  CostAccounts openAccounts(double discount) {
    CostAccounts opened = new CostAccounts(discount);
    accounts.add(opened);
    return opened;
  }

  /** New columns, by position. A step of 1 in one of them moves about {@code mw}. */
  IntFunction<Expression> columns(
      String name, int count, Measure measure, Span.Role role, double mw, double upper) {
    int first = columns.add(name, count, role, mw / scale.mw(), scale.of(measure), upper);
    return i -> Expression.column(fleet == null ? ~(first + i) : first + i);
  }

  IntFunction<Expression> columns(String name, int count, Measure measure, double upper) {
    Span.Role role = measure == Measure.WHOLE_NUMBER ? Span.Role.WHOLE : Span.Role.CONTINUOUS;
    return columns(name, count, measure, role, scale.mw(), upper);
  }

  void atMost(RowLabel label, Expression left, Expression right) {
    row(label, left.minus(right), Double.NEGATIVE_INFINITY);
  }

  void equal(RowLabel label, Expression left, Expression right) {
    row(label, left.minus(right), 0);
  }

  /**
   * A lazy constraint: the same as {@link #atMost}, for a row that most solutions keep by
   * themselves.
   */
  void lazyAtMost(RowLabel label, Expression left, Expression right) {
    int before = rows.count();
    atMost(label, left, right);
    slackRows.set(before, rows.count());
  }

  /** {@code left ≤ right} follows from the rows, and is kept apart from them. */
  void implied(Expression left, Expression right) {
    Terms terms = terms(left.minus(right));
    implied.add(terms, Double.NEGATIVE_INFINITY, -terms.constant());
  }

  Rows impliedRows() {
    return implied.rows();
  }

  int[] slackRows() {
    return slackRows.stream().toArray();
  }

  /**
   * {@code supply ≥ need}, or {@code =} if exact. It stays a row, so that it has a dual. Call
   * {@link #labelLastRow} next.
   */
  Priced meet(Expression supply, Expression need, boolean exact) {
    Terms terms = terms(supply.minus(need));
    rows.add(terms, -terms.constant(), exact ? -terms.constant() : Double.POSITIVE_INFINITY);
    return new Priced(rows.count() - 1, terms.magnitude(), scale.usd() / terms.magnitude());
  }

  void labelLastRow(RowLabel label) {
    if (labelled) {
      labels.add(label);
    }
  }

  /** A label for each row, or none at all. */
  List<RowLabel> labels() {
    return Collections.unmodifiableList(labels);
  }

  private void row(RowLabel label, Expression expression, double lower) {
    Terms terms = terms(expression);
    double low = lower - terms.constant();
    double high = -terms.constant();
    if (terms.columns().length == 0 && low <= 1e-9 && high >= -1e-9) {
      return;
    }
    if (terms.columns().length == 1 && !links.containsValue(terms.columns()[0])) {
      double a = low / terms.factors()[0];
      double b = high / terms.factors()[0];
      if (columns.narrow(terms.columns()[0], Math.min(a, b), Math.max(a, b))) {
        return;
      }
    }
    rows.add(terms, low, high);
    labelLastRow(label);
  }

  /**
   * Keeps a column at or above a floor, where the least such value is never worse. It is read as
   * that value, so it comes out an integer whenever the floor does, with no search.
   */
  void leastAbove(RowLabel label, Expression column, Expression floor) {
    atMost(label, floor, column);
    readAsLeast(column, floor);
  }

  /** The same for a column that another row already keeps at or above the floor. */
  void readAsLeast(Expression column, Expression floor) {
    lowerEnvelopes.add(new LowerEnvelope(terms(column).columns()[0], terms(floor)));
  }

  Terms terms(Expression expression) {
    int[] which = new int[expression.terms()];
    double[] factors = new double[which.length];
    int size = 0;
    for (int i = 0; i < which.length; i++) {
      int column = local(expression.columnAt(i));
      if (column >= slot.length) {
        slot = Arrays.copyOf(slot, 2 * columns.count());
      }
      if (slot[column] >= size || which[slot[column]] != column) {
        slot[column] = size;
        which[size++] = column;
      }
      double factor = expression.factorAt(i) * columns.unit(column);
      double sum = factors[slot[column]] + factor;
      factors[slot[column]] = Math.abs(sum) < CANCELLED * Math.abs(factor) ? 0 : sum;
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (factors[i] != 0) {
        which[kept] = which[i];
        factors[kept++] = factors[i];
      }
    }
    return new Terms(
        Arrays.copyOf(which, kept), Arrays.copyOf(factors, kept), expression.constantPart());
  }

  private int local(int id) {
    if (id >= 0) {
      return id;
    }
    ProgramBuilder owner = fleet;
    return owner == null
        ? ~id
        : links.computeIfAbsent(
            ~id,
            column ->
                columns.add(
                    "fleet " + column,
                    1,
                    Span.Role.CONTINUOUS,
                    1,
                    owner.columns.unit(column),
                    Double.POSITIVE_INFINITY));
  }

  /** Ends the writing. */
  Part finish() {
    accounts.forEach(each -> each.finish(this::terms));
    double[] cost = new double[columns.count()];
    double offset = 0;
    for (CostAccounts each : accounts) {
      for (Terms terms : each.objective()) {
        for (int i = 0; i < terms.columns().length; i++) {
          cost[terms.columns()[i]] += each.discount * terms.factors()[i] / scale.usd();
        }
        offset += each.discount * terms.constant() / scale.usd();
      }
    }
    LinearProgram program = new LinearProgram(cost, columns.lower(), columns.upper(), rows.rows());
    rows = new RowList();
    List<Part.Link> tied =
        links.entrySet().stream()
            .map(link -> new Part.Link(link.getValue(), link.getKey()))
            .toList();
    return new Part(program, offset, columns.spans(), tied, List.of());
  }

  /**
   * A solver's values, with integer columns exactly integer and each {@link #leastAbove} at its
   * least.
   */
  double[] normalise(double[] solved) {
    double[] values =
        Arrays.stream(solved, 0, columns.count()).map(value -> Math.max(0, value)).toArray();
    for (Span span : columns.spans()) {
      if (span.role() == Span.Role.WHOLE || span.role() == Span.Role.CALENDAR) {
        span.columns().forEach(j -> values[j] = Math.rint(values[j]));
      }
    }
    lowerEnvelopes.forEach(
        least ->
            values[least.column()] =
                Math.max(0, least.floor().at(values)) / columns.unit(least.column()));
    return values;
  }

  /** An expression's value in real units, from this program's values and the fleet's. */
  double value(Expression expression, double[] fleetValues, double[] values) {
    double sum = expression.constantPart();
    Columns fleetColumns = fleet == null ? columns : fleet.columns;
    for (int i = 0; i < expression.terms(); i++) {
      int id = expression.columnAt(i);
      sum +=
          expression.factorAt(i)
              * (id < 0
                  ? fleetValues[~id] * fleetColumns.unit(~id)
                  : values[id] * columns.unit(id));
    }
    return sum;
  }

  /** The MW, or MWh, in a step of 1 in a column of power. */
  double mwPerPower() {
    return scale.mw();
  }
}
