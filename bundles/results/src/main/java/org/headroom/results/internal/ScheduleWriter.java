package org.headroom.results.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Study;
import org.headroom.tables.CsvWriter;

/** Writes the CSV files of a result. */
final class ScheduleWriter {
  static final String UNITS = "units.csv";

  private final Operation operation;
  private final Path folder;

  ScheduleWriter(Operation operation, Path folder) {
    this.operation = operation;
    this.folder = folder;
  }

  void write() throws IOException {
    Study study = operation.study();
    write(ResultTable.dispatch(study));
    write(ResultTable.system(study, operation.blocks().get(0).contributed().keySet()));
    write(ResultTable.maintenance(study));
    write(ResultTable.zones(study));
    write(ResultTable.flows(study));
    write(ResultTable.seasons(study));
    write(ResultTable.margins(study));
    writeUnits();
  }

  private <T> void write(ResultTable<T> table) throws IOException {
    if (!table.isPresent()) {
      return;
    }
    List<String> header = new ArrayList<>(table.header());
    if (operation.years() > 1) {
      header.add("year");
    }
    try (CsvWriter csv =
        new CsvWriter(Files.newBufferedWriter(folder.resolve(table.file())), header)) {
      for (SystemBlock block : operation.blocks()) {
        List<T> subjects = table.subjects().inBlock().apply(block);
        for (int hour = 0; hour < table.rows(block.block()); hour++) {
          for (T subject : subjects) {
            csv.number(block.block().number());
            if (table.hourly()) {
              csv.number(hour + 1);
            }
            if (table.isNamed()) {
              csv.text(table.subjects().name().apply(subject));
            }
            endRow(cells(csv, table.columns(), subject, hour), block);
          }
        }
      }
    }
  }

  /** Divisible plant has no units of its own to list. */
  private void writeUnits() throws IOException {
    try (CsvWriter csv =
        new CsvWriter(Files.newBufferedWriter(folder.resolve(UNITS)), UnitSchedule.HEADER)) {
      for (int year = 1; year <= operation.years(); year++) {
        for (int g = 0; g < operation.study().clusters().size(); g++) {
          int cluster = g;
          List<ClusterBlock> blocks =
              operation.year(year).stream().map(block -> block.clusters().get(cluster)).toList();
          if (blocks.get(0).isCommitted() && !blocks.get(0).unit().grid().divisible()) {
            new UnitSchedule(operation.study().clusters().get(g), blocks, csv).write();
          }
        }
      }
    }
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
