package org.headroom.importer.folder.internal;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.headroom.api.input.Fault;
import org.headroom.importer.folder.internal.WorkbookPackage.Calculation;
import org.headroom.importer.folder.internal.WorkbookPackage.SheetMarkup;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Line;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;

/**
 * Turns the rows of one sheet into lines of text. A formula counts as the value that was saved with
 * it, unless that is the 0 which some programs save in place of calculating it.
 */
final class SheetCells {
  /** A spreadsheet keeps 15 digits. The rest is noise from binary fractions. */
  private static final int DIGITS = 15;

  private static final Pattern WITHOUT_SUBTRACTION = Pattern.compile("-?[\\d.*/+^()% ]+");
  private static final Pattern LITERAL_ZERO = Pattern.compile("(?<![\\d.])[0.]++(?!\\d)");
  private static final Pattern LITERALS_IN_FORMAT =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DAY_OR_YEAR = Pattern.compile("(?i)yy|(?<![a-z])d{1,4}(?![a-z])");

  /** A formula whose saved value is 0, at a position in {@link #lines}. */
  private record Zero(int line, int column, String address, String formula) {}

  private final Calculation calculation;
  private final SheetMarkup markup;
  private final LocalDateTime dayZero;
  private final List<Line> lines = new ArrayList<>();
  private final List<Zero> zeros = new ArrayList<>();
  private final List<String> hiddenRows = new ArrayList<>();
  private final Map<String, Boolean> showsDateByFormat = new HashMap<>();
  private boolean anyOtherResult;

  SheetCells(Calculation calculation, SheetMarkup markup, boolean datesFrom1904) {
    this.calculation = calculation;
    this.markup = markup;
    dayZero =
        (datesFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  /** Reads the next row. */
  Line add(Row row) {
    List<String> cells = new ArrayList<>();
    BitSet stored = new BitSet();
    for (Cell cell : row) {
      if (cell != null && cell.getValue() instanceof BigDecimal && !isDate(cell)) {
        stored.set(cells.size());
      }
      if (cell != null && cell.getFormula() != null) {
        noteResult(cell);
      }
      cells.add(cell == null ? "" : text(cell));
    }
    // A row need not state its number.
    int before = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).number();
    Line line = new Line(Math.max(row.getRowNum(), before + 1), cells, stored);
    if (row.isHidden() && line.filled() > 0) {
      hiddenRows.add(String.valueOf(line.number()));
    }
    lines.add(line);
    return line;
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    if (cell.getType() == CellType.ERROR) {
      return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
    }
    if (value instanceof BigDecimal number) {
      return isDate(cell)
          ? dayZero
              .plusSeconds(Math.round(number.doubleValue() * 86_400))
              .toString()
              .replace('T', ' ')
          : Figures.exact(Figures.significant(number.doubleValue(), DIGITS));
    }
    if (value != null) {
      return Names.tidy(value.toString());
    }
    return cell.getFormula() == null || markup.hasTextResult(cell.getAddress().toString())
        ? ""
        : org.headroom.tables.Cell.uncalculated(cell.getFormula());
  }

  /** Whether it is shown as a date, from 1927 on. A smaller number is a count or a time of day. */
  private boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return format != null
        && cell.getValue() instanceof BigDecimal days
        && days.doubleValue() >= 10_000
        && days.doubleValue() < 1_000_000
        && showsDateByFormat.computeIfAbsent(
            format,
            key -> DAY_OR_YEAR.matcher(LITERALS_IN_FORMAT.matcher(key).replaceAll(" ")).find());
  }

  private void noteResult(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number && number.signum() == 0) {
      zeros.add(
          new Zero(
              lines.size(),
              cell.getColumnIndex(),
              cell.getAddress().toString(),
              cell.getFormula()));
    } else {
      anyOtherResult |= cell.getValue() != null;
    }
  }

  /** The lines, once every row has been added. */
  List<Line> finish(String file, Findings findings) {
    List<String> doubtful = new ArrayList<>();
    for (Zero zero : zeros) {
      if (LITERAL_ZERO.matcher(zero.formula()).matches()) {
        continue;
      }
      if (cannotGiveZero(zero.formula())
          || (calculation == Calculation.PENDING && !anyOtherResult)) {
        markUncalculated(zero);
      } else if (calculation != Calculation.DONE) {
        doubtful.add(zero.address());
      }
    }
    if (!doubtful.isEmpty()) {
      findings.warn(
          new Fault(
              file,
              0,
              "",
              "The program that wrote this workbook may not have calculated it. The 0 that it saved"
                  + " for the formula in "
                  + Phrases.some(doubtful)
                  + " was read as it stands.",
              "Recalculate the workbook in a spreadsheet program and save it."));
    }
    if (!hiddenRows.isEmpty()) {
      findings.notice(file, "Hidden rows were read too: " + Phrases.some(hiddenRows) + ".");
    }
    return lines;
  }

  /** Whether it only adds, multiplies and divides numbers above 0, as "15*2" does. */
  private static boolean cannotGiveZero(String formula) {
    return WITHOUT_SUBTRACTION.matcher(formula).matches() && !LITERAL_ZERO.matcher(formula).find();
  }

  private void markUncalculated(Zero zero) {
    Line line = lines.get(zero.line());
    line.cells().set(zero.column(), org.headroom.tables.Cell.uncalculated(zero.formula()));
    line.stored().clear(zero.column());
  }
}
