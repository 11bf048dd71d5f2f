package org.headroom.api.formulation;

import java.util.Arrays;
import java.util.List;

/**
 * An immutable linear expression, in MW, MWh, units, tonnes or dollars. Its columns come from a
 * {@link Scope}.
 */
public final class Expression {
  public static final Expression ZERO = constant(0);

  private final int[] columns;
  private final double[] factors;
  private final double constant;

  private Expression(int[] columns, double[] factors, double constant) {
    this.columns = columns;
    this.factors = factors;
    this.constant = constant;
  }

  public static Expression constant(double value) {
    return new Expression(new int[0], new double[0], value);
  }

  /** For those who implement a scope: the column that it knows by this id. */
  public static Expression column(int id) {
    return new Expression(new int[] {id}, new double[] {1}, 0);
  }

  public static Expression sum(List<Expression> parts) {
    int size = 0;
    for (Expression part : parts) {
      size += part.terms();
    }
    int[] columns = new int[size];
    double[] factors = new double[size];
    double constant = 0;
    int at = 0;
    for (Expression part : parts) {
      System.arraycopy(part.columns, 0, columns, at, part.terms());
      System.arraycopy(part.factors, 0, factors, at, part.terms());
      constant += part.constant;
      at += part.terms();
    }
    return new Expression(columns, factors, constant);
  }

  public Expression plus(Expression other) {
    return plus(other, 1);
  }

  private Expression plus(Expression other, double factor) {
    if (other.terms() == 0) {
      return other.constant == 0 ? this : plus(factor * other.constant);
    }
    int[] joined = Arrays.copyOf(columns, terms() + other.terms());
    double[] scaled = Arrays.copyOf(factors, joined.length);
    for (int i = 0; i < other.terms(); i++) {
      joined[terms() + i] = other.columns[i];
      scaled[terms() + i] = factor * other.factors[i];
    }
    return new Expression(joined, scaled, constant + factor * other.constant);
  }

  public Expression plus(double value) {
    return new Expression(columns, factors, constant + value);
  }

  public Expression minus(Expression other) {
    return plus(other, -1);
  }

  public Expression times(double factor) {
    if (factor == 0) {
      return ZERO;
    }
    double[] scaled = new double[factors.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = factors[i] * factor;
    }
    return new Expression(columns, scaled, constant * factor);
  }

  /** How many terms there are. A column may stand in several. */
  public int terms() {
    return columns.length;
  }

  public int columnAt(int term) {
    return columns[term];
  }

  public double factorAt(int term) {
    return factors[term];
  }

  public double constantPart() {
    return constant;
  }
}
