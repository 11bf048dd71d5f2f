package org.headroom.results.internal;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/** The numbers of one CSV file of a result, by block, generator, column and hour. */
final class CsvFigures<T> {
  private record Key(int block, String generator) {}

  /** The rows of one block, or of one generator in one block. */
  private record Rows(List<double[]> byColumn, BitSet hours) {}

  private final String file;
  private final List<Column<T>> columns;
  private final List<String> names;
  private final Findings findings;
  private final Precision precision;
  private final Map<Integer, Block> blocks = new HashMap<>();
  private final Set<String> generators = new HashSet<>();
  private final Map<Key, Rows> rows = new HashMap<>();
  private final List<String> keys;
  private List<String> header = List.of();
  private char delimiter = ',';

  /**
   * Reads nothing yet.
   *
   * @param keys "block", and any of "hour" and "generator"
   */
  CsvFigures(
      String file, List<String> keys, List<Column<T>> columns, Study study, Findings findings) {
    names = columns.stream().map(Column::name).toList();
    this.file = file;
    this.keys = keys;
    this.columns = columns;
    this.findings = findings;
    precision = Precision.of(study);
    study.blocks().forEach(block -> blocks.put(block.number(), block));
    study.clusters().forEach(cluster -> generators.add(cluster.name()));
  }

  CsvFigures<T> read(Path folder) {
    try {
      InputFiles.checkSize(file, Files.size(folder.resolve(file)), FolderReader.MOST_BYTES);
      byte[] bytes = Files.readAllBytes(folder.resolve(file));
      String text = InputFiles.decode(bytes, file, findings);
      String top = text.lines().findFirst().orElse("");
      delimiter = top.contains(";") ? ';' : top.contains("\t") ? '\t' : ',';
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
      Stream<String> required = columns.stream().filter(Column::required).map(Column::name);
      for (String column : Stream.concat(keys.stream(), required).toList()) {
        if (!header.contains(column)) {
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
    int hour =
        keys.contains("hour") ? (int) cell(line, "hour").number(Range.ORDINAL).orElse(1) - 1 : 0;
    String generator = keys.contains("generator") ? cell(line, "generator").name() : "";
    if (block == null
        || hour >= block.hours()
        || (keys.contains("generator") && !generators.contains(generator))) {
      cell(line, "").fault("The study has no such block, hour or generator.", "Remove the row.");
      return;
    }
    Rows group =
        rows.computeIfAbsent(
            new Key(block.number(), generator),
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
              : cell.text().equals("0")
                  ? 0
                  : cell.number(keys.contains("hour") ? Range.ANY : Range.WHOLE).orElse(0);
    }
  }

  private Cell cell(Line line, String column) {
    String text = line.at(header.indexOf(column));
    // Results have no thousands separators, so a spreadsheet's comma is a decimal one.
    NumberStyle style =
        delimiter != ',' && text.contains(",") ? NumberStyle.COMMA : NumberStyle.POINT;
    return new Cell(file, line.number(), column, text, style, findings);
  }

  /** Whether every price is there, in every row. */
  boolean hasPrices() {
    return rows.values().stream()
        .flatMap(group -> group.byColumn().stream())
        .flatMapToDouble(Arrays::stream)
        .noneMatch(Double::isNaN);
  }

  boolean has(String column) {
    return header.contains(column);
  }

  /** A column's hours. Those with no row are 0. */
  Series series(Block block, String generator, String column) {
    Rows group = rows.get(new Key(block.number(), generator));
    return Series.of(
        group == null ? new double[block.hours()] : group.byColumn().get(names.indexOf(column)));
  }

  /** Reports rows that are missing, and derived columns that do not follow from the rest. */
  void compare(Block block, String generator, T of, List<Violation> violations) {
    Rows group = rows.get(new Key(block.number(), generator));
    String where = (generator.isEmpty() ? "" : generator + ", ") + "block " + block.number();
    if (group == null || group.hours().cardinality() < block.hours()) {
      violations.add(new Violation(file, where + ": rows are missing"));
      return;
    }
    for (Column<T> column : columns) {
      if (column.kind() != Column.Kind.DERIVED || !has(column.name())) {
        continue;
      }
      Series stored = series(block, generator, column.name());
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
