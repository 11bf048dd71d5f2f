package org.headroom.importer.folder.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.importer.folder.internal.ColumnRule.Operation;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.ColumnSource;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.NumberStyle;
import org.headroom.tables.Range;
import org.headroom.tables.Row;
import org.jspecify.annotations.Nullable;

/** Makes a column's cells by its rule. A cell that cannot be read keeps its place in the file. */
final class MappedColumn implements ColumnSource {
  /**
   * One of the file's columns.
   *
   * @param factor what its figures are multiplied by
   * @param percent whether its figures are per cent, which {@code factor} allows for
   */
  record Input(String column, String header, double factor, boolean percent) {}

  private final ColumnRule rule;
  private final List<Input> inputs;
  private final @Nullable Input divisor;
  private final boolean arithmetic;
  private final boolean time;

  /** Whether its reader refuses a blank cell, unless it skips the row as a total. */
  private final boolean required;

  private final String label;

  MappedColumn(
      In table, String column, ColumnRule rule, List<Input> inputs, @Nullable Input divisor) {
    this.rule = rule;
    this.inputs = inputs;
    this.divisor = divisor;
    arithmetic = rule.operation() == Operation.SUM || divisor != null;
    required = table == In.TIMESERIES;
    time = column.equals(CaseColumn.TIME.header());
    label = inputs.isEmpty() ? rule.key().column() : label(inputs);
  }

  /** The formula, so that a fault's figure can be traced: "(COAST + EAST) * 1000". */
  private String label(List<Input> used) {
    boolean alike = used.stream().allMatch(input -> input.factor() == used.get(0).factor());
    String terms =
        used.stream()
            .map(input -> input.header() + (alike ? "" : times(input)))
            .collect(Collectors.joining(rule.operation() == Operation.FIRST ? " or " : " + "));
    String rest =
        (alike ? times(used.get(0)) : "") + (divisor == null ? "" : " / " + divisor.header());
    return (used.size() > 1 && !rest.isEmpty() ? "(" + terms + ")" : terms) + rest;
  }

  private static String times(Input input) {
    return input.factor() == (input.percent() ? 0.01 : 1)
        ? ""
        : " * " + Figures.brief(input.factor());
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public List<String> inputs() {
    return Stream.concat(inputs.stream(), Stream.ofNullable(divisor)).map(Input::column).toList();
  }

  @Override
  public Cell cell(Row row) {
    return switch (rule.operation()) {
      case VALUE, NONE -> rule.key();
      case JOIN -> translated(joined(row));
      case SUM -> computed(row, inputs, label);
      case COLUMN, FIRST -> picked(row);
    };
  }

  private Cell joined(Row row) {
    List<String> parts =
        inputs.stream()
            .map(input -> row.fileCell(input.column()))
            .filter(Cell::requireCalculated)
            .map(Cell::name)
            .filter(part -> !part.isEmpty())
            .toList();
    String text = String.join(rule.separator(), time ? TimeParts.plain(parts) : parts);
    return holding(row.fileCell(inputs.get(0).column()), label, Names.tidy(text));
  }

  private Cell picked(Row row) {
    Input input =
        inputs.stream()
            .filter(each -> !row.fileCell(each.column()).isBlank())
            .findFirst()
            .orElse(inputs.get(0));
    Cell cell = row.fileCell(input.column());
    return (arithmetic || input.factor() != 1) && rule.translation().of(cell) == null
        ? computed(row, List.of(input), inputs.size() == 1 ? label : label(List.of(input)))
        : translated(cell);
  }

  private Cell translated(Cell cell) {
    Cell replacement = rule.translation().of(cell);
    return replacement == null || !cell.requireCalculated()
        ? filled(cell)
        : holding(cell, cell.column(), replacement.text());
  }

  private Cell filled(Cell cell) {
    Cell blank = rule.blank();
    return blank != null && cell.isBlank() ? holding(cell, cell.column(), blank.text()) : cell;
  }

  /** A cell that is no number is returned as it is, so that reading it reports its own place. */
  private Cell computed(Row row, List<Input> used, String formula) {
    List<Cell> cells = used.stream().map(input -> filled(row.fileCell(input.column()))).toList();
    if (cells.stream().allMatch(Cell::isBlank)) {
      return cells.get(0);
    }
    BigDecimal sum = BigDecimal.ZERO;
    boolean percent = false;
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      Input input = used.get(i);
      OptionalDouble value = cell.peek();
      if (cell.isBlank()) {
        String remedy = "If a blank means 0, add \"blank\": 0 under " + rule.key().column() + ".";
        if (required) {
          cell.findings().addRemedy(cell.file(), cell.column(), remedy);
          return cell;
        }
        cell.fault("A part of the sum is missing.", "Fill it in. " + remedy);
      } else if (value.isEmpty() || Double.isInfinite(value.getAsDouble())) {
        return cell;
      } else {
        sum = sum.add(scaled(value.getAsDouble(), input, cell));
        percent |= input.percent() || cell.text().endsWith("%");
      }
    }
    double result = sum.doubleValue() / denominator(row, sum) * (percent ? 100 : 1);
    String text =
        Double.isFinite(result) ? Figures.exact(Figures.significant(result, 14)) : "1e999";
    return holding(cells.get(0), formula, percent ? text + "%" : text);
  }

  /** "30%" under a header in per cent has been divided by 100 already. */
  private static BigDecimal scaled(double value, Input input, Cell cell) {
    BigDecimal product = BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(input.factor()));
    return input.percent() && cell.text().endsWith("%") ? product.movePointRight(2) : product;
  }

  private double denominator(Row row, BigDecimal numerator) {
    if (divisor == null || numerator.signum() == 0) {
      return 1;
    }
    Cell cell = row.fileCell(divisor.column());
    double value = cell.number(Range.SIGNED_RATIO).orElse(Double.POSITIVE_INFINITY);
    if (value == 0) {
      cell.fault(
          "It is 0, and " + rule.key().column() + " divides by it.",
          "Correct the cell, or leave the row out with keep.");
      return Double.POSITIVE_INFINITY;
    }
    return value;
  }

  private static Cell holding(Cell place, String column, String text) {
    return new Cell(place.file(), place.row(), column, text, NumberStyle.POINT, place.findings());
  }
}
