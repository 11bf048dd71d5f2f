package org.headroom.results.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.tables.CsvWriter;

/** Writes the CSV files of a result. */
final class ScheduleWriter {
  static final String DISPATCH = "dispatch.csv";
  static final String SYSTEM = "system.csv";
  static final String MAINTENANCE = "maintenance.csv";
  static final String UNITS = "units.csv";

  private final Operation operation;
  private final Path folder;

  ScheduleWriter(Operation operation, Path folder) {
    this.operation = operation;
    this.folder = folder;
  }

  void write() throws IOException {
    List<Column<SystemBlock>> systemColumns = operation.blocks().get(0).columns();
    try (CsvWriter dispatch =
            open(DISPATCH, Stream.of("block", "hour", "generator"), Column.DISPATCH);
        CsvWriter system = open(SYSTEM, Stream.of("block", "hour"), systemColumns);
        CsvWriter maintenance =
            open(MAINTENANCE, Stream.of("block", "generator"), Column.MAINTENANCE)) {
      for (SystemBlock block : operation.blocks()) {
        int number = block.block().number();
        List<ClusterBlock> installed = block.installed();
        for (int hour = 0; hour < block.block().hours(); hour++) {
          endRow(cells(system.number(number).number(hour + 1), systemColumns, block, hour), block);
          for (ClusterBlock cluster : installed) {
            dispatch.number(number).number(hour + 1).text(cluster.unit().name());
            endRow(cells(dispatch, Column.DISPATCH, cluster, hour), block);
          }
        }
        for (ClusterBlock cluster : installed) {
          maintenance.number(number).text(cluster.unit().name());
          endRow(cells(maintenance, Column.MAINTENANCE, cluster, 0), block);
        }
      }
    }
    writeUnits();
  }

  private void writeUnits() throws IOException {
    try (CsvWriter csv =
        new CsvWriter(Files.newBufferedWriter(folder.resolve(UNITS)), UnitSchedule.HEADER)) {
      for (int year = 1; year <= operation.years(); year++) {
        for (int g = 0; g < operation.study().clusters().size(); g++) {
          int cluster = g;
          List<ClusterBlock> blocks =
              operation.year(year).stream().map(block -> block.clusters().get(cluster)).toList();
          if (blocks.get(0).isCommitted()) {
            new UnitSchedule(operation.study().clusters().get(g), blocks, csv).write();
          }
        }
      }
    }
  }

  private <T> CsvWriter open(String file, Stream<String> keys, List<Column<T>> columns)
      throws IOException {
    Stream<String> names = Stream.concat(keys, columns.stream().map(Column::name));
    return new CsvWriter(
        Files.newBufferedWriter(folder.resolve(file)),
        Stream.concat(names, operation.years() > 1 ? Stream.of("year") : Stream.empty()).toList());
  }

  private static <T> CsvWriter cells(CsvWriter csv, List<Column<T>> columns, T of, int hour)
      throws IOException {
    for (Column<T> column : columns) {
      double value = column.value().at(of, hour);
      if (Double.isNaN(value)) {
        csv.text("");
      } else {
        csv.number(value);
      }
    }
    return csv;
  }

  private void endRow(CsvWriter csv, SystemBlock block) throws IOException {
    if (operation.years() > 1) {
      csv.number(block.year());
    }
    csv.endRow();
  }
}
