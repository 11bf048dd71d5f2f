package org.headroom.results.internal;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Violation;
import org.headroom.tables.Cell;
import org.headroom.tables.CsvLines;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.headroom.tables.Line;
import org.headroom.tables.Names;
import org.headroom.tables.NumberStyle;
import org.headroom.tables.Range;

/** The numbers of one CSV file of a result, by block, subject, column and hour. */
final class CsvFigures<T> {
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?m)[;\\t][\" ]*-?\\d[\\d.\\h]*,\\d+([eE][-+]?\\d+)?[\" ]*([;\\t]|$)");

  private record Key(int block, String subject) {}

  /** The rows of one block, or of one subject in one block. */
  private record Rows(List<double[]> byColumn, BitSet hours) {}

  private final ResultTable<T> table;
  private final String file;
  private final List<Column<T>> columns;
  private final List<String> names;
  private final Findings findings;
  private final Precision precision;
  private final Map<Integer, Block> blocks = new HashMap<>();

  private final Map<Key, Rows> rows = new HashMap<>();

  private List<String> header = List.of();
  private NumberStyle style = NumberStyle.POINT;

  /** Reads nothing yet. */
  CsvFigures(ResultTable<T> table, Study study, Findings findings) {
    this.table = table;
    this.findings = findings;
    file = table.file();
    columns = table.columns();
    names = columns.stream().map(Column::name).toList();
    precision = Precision.of(study);
    study.blocks().forEach(block -> blocks.put(block.number(), block));
  }

  CsvFigures<T> read(Path folder) {
    if (!table.isPresent()) {
      return this;
    }
    try {
      InputFiles.checkSize(file, Files.size(folder.resolve(file)), FolderReader.MOST_BYTES);
      byte[] bytes = Files.readAllBytes(folder.resolve(file));
      String text = InputFiles.decode(bytes, file, findings);
      String top = text.lines().findFirst().orElse("");
      char delimiter = top.contains(";") ? ';' : top.contains("\t") ? '\t' : ',';
      // A spreadsheet that writes decimal commas uses points only to group thousands.
      style =
          delimiter != ',' && DECIMAL_COMMA.matcher(text).find()
              ? NumberStyle.COMMA
              : NumberStyle.POINT;
      CsvLines.read(file, new StringReader(text), delimiter, this::take);
    } catch (BadInputException e) {
      findings.add(e);
    } catch (IOException e) {
      findings.add(
          new Fault(
              file, 0, "", "It is missing, or cannot be read.", "Give the entire result folder."));
    }
    return this;
  }

  private void take(Line line) throws BadInputException {
    if (header.isEmpty()) {
      header = line.cells().stream().map(Names::column).toList();
      for (String column : table.header()) {
        if (!header.contains(column) && !table.optional().contains(column)) {
          throw new BadInputException(
              new Fault(
                  file,
                  line.number(),
                  column,
                  "The column is missing.",
                  "Give the file as it was written."));
        }
      }
    } else if (line.filled() > 0) {
      takeRow(line);
    }
  }

  private void takeRow(Line line) {
    Block block = blocks.get((int) cell(line, "block").number(Range.ORDINAL).orElse(0));
    int hour = table.hourly() ? (int) cell(line, "hour").number(Range.ORDINAL).orElse(1) - 1 : 0;
    String subject = table.isNamed() ? cell(line, table.subjects().key()).name() : "";
    if (block == null || hour >= block.hours() || !table.subjects().names().contains(subject)) {
      cell(line, "")
          .fault(
              "The study has no such " + String.join(" or ", table.keys()) + ".",
              "Remove the row.");
      return;
    }
    Rows group =
        rows.computeIfAbsent(
            new Key(block.number(), subject),
            key -> new Rows(List.of(new double[columns.size()][block.hours()]), new BitSet()));
    if (group.hours().get(hour)) {
      cell(line, "").fault("The row repeats an earlier one.", "Remove it.");
    }
    group.hours().set(hour);
    for (int c = 0; c < columns.size(); c++) {
      boolean price = columns.get(c).kind() == Column.Kind.PRICE;
      if (!header.contains(names.get(c))) {
        group.byColumn().get(c)[hour] = price ? Double.NaN : 0;
        continue;
      }
      Cell cell = cell(line, names.get(c));
      group.byColumn().get(c)[hour] =
          price
              ? cell.numberOr(Range.ANY, Double.NaN)
              : cell.text().equals("0") ? 0 : cell.number(Range.ANY).orElse(0);
    }
  }

  private Cell cell(Line line, String column) {
    String text = line.at(header.indexOf(column));
    return new Cell(file, line.number(), column, text, style, findings);
  }

  /** Whether every price is there, in every row. */
  boolean hasPrices() {
    return rows.values().stream()
        .flatMap(group -> group.byColumn().stream())
        .flatMapToDouble(Arrays::stream)
        .noneMatch(Double::isNaN);
  }

  private boolean has(String column) {
    return header.contains(column);
  }

  /** A column's hours. Those with no row are 0. */
  Series series(Block block, String subject, String column) {
    Rows group = rows.get(new Key(block.number(), subject));
    return Series.of(
        group == null ? new double[block.hours()] : group.byColumn().get(names.indexOf(column)));
  }

  /** Reports rows that are missing, and derived columns that do not follow from the rest. */
  void compare(SystemBlock block, List<Violation> violations) {
    for (T subject : table.subjects().inBlock().apply(block)) {
      compare(block.block(), table.subjects().name().apply(subject), subject, violations);
    }
  }

  private void compare(Block block, String subject, T of, List<Violation> violations) {
    Rows group = rows.get(new Key(block.number(), subject));
    String where = (subject.isEmpty() ? "" : subject + ", ") + "block " + block.number();
    if (group == null || group.hours().cardinality() < table.rows(block)) {
      violations.add(new Violation(file, where + ": rows are missing"));
      return;
    }
    for (Column<T> column : columns) {
      if (column.kind() != Column.Kind.DERIVED || !has(column.name())) {
        continue;
      }
      Series stored = series(block, subject, column.name());
      double tolerance =
          column.name().endsWith("_mw")
              ? Math.max(precision.negligibleMw(), Precision.COARSEST_STEP)
              : 1e-6;
      IntStream.range(0, block.hours())
          .filter(hour -> !(Math.abs(stored.at(hour) - column.value().at(of, hour)) <= tolerance))
          .limit(1)
          .mapToObj(
              hour ->
                  where
                      + ", hour "
                      + (hour + 1)
                      + ": "
                      + column.name()
                      + " is "
                      + Figures.exact(stored.at(hour))
                      + ", but should be "
                      + Figures.exact(column.value().at(of, hour)))
          .forEach(message -> violations.add(new Violation(file, message)));
    }
  }
}
