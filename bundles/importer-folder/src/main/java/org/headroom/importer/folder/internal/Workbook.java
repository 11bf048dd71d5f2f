package org.headroom.importer.folder.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.headroom.tables.Line;
import org.headroom.tables.Names;
import org.headroom.tables.Table;
import org.headroom.tables.TableFinder;

/** Reads the sheets of an .xlsx file. A formula counts as the value that was saved with it. */
final class Workbook {
  private final String file;
  private final byte[] bytes;
  private final List<String> sheets;

  Workbook(String file, byte[] bytes, Limits limits) throws BadInputException {
    this.file = file;
    this.bytes = bytes;
    try {
      checkUnpackedSize(file, bytes, limits.fileBytes());
      try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
        sheets = book.getSheets().map(Sheet::getName).filter(Objects::nonNull).toList();
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    }
  }

  private static void checkUnpackedSize(String file, byte[] bytes, long most)
      throws IOException, BadInputException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      long total = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
            total += read;
            InputFiles.checkSize(file + " (unpacked)", total, most);
          }
        }
      }
    }
  }

  List<String> sheets() {
    return sheets;
  }

  /** The sheet of that name, in any letter case, with or without ".csv". */
  Optional<String> find(String name) {
    return sheets.stream().filter(sheet -> stem(sheet).equals(stem(name))).findFirst();
  }

  private static String stem(String name) {
    return Names.key(name).replaceFirst("\\.(csv|json)$", "");
  }

  Table table(String sheet, Collection<String> known, Findings findings) throws BadInputException {
    TableFinder finder = new TableFinder(file + "#" + sheet, known, findings);
    List<Line> lines = new ArrayList<>();
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes));
        Stream<org.dhatim.fastexcel.reader.Row> rows =
            book.findSheet(sheet).orElseThrow().openStream()) {
      for (var each = rows.iterator(); each.hasNext(); ) {
        lines.add(finder.counted(line(each.next())));
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    }
    return finder.inSheet(lines);
  }

  private static Line line(org.dhatim.fastexcel.reader.Row row) {
    List<String> cells = new ArrayList<>();
    BitSet stored = new BitSet();
    for (var cell : row) {
      Object value = cell == null ? null : cell.getValue();
      if (cell == null) {
        cells.add("");
      } else if (cell.getType() == CellType.ERROR) {
        cells.add(Objects.requireNonNullElse(cell.getRawValue(), "#ERROR"));
      } else if (value instanceof BigDecimal number) {
        stored.set(cells.size());
        // A spreadsheet keeps 15 digits. The rest is noise from binary fractions.
        cells.add(Figures.exact(Figures.significant(number.doubleValue(), 15)));
      } else if (value == null) {
        cells.add(cell.getFormula() == null ? "" : "=" + cell.getFormula() + " (never calculated)");
      } else {
        cells.add(Names.tidy(value.toString()));
      }
    }
    return new Line(row.getRowNum(), cells, stored);
  }

  private static BadInputException damaged(String file) {
    return new BadInputException(
        new Fault(
            file,
            0,
            "",
            "It is not an .xlsx workbook, or is damaged or locked by a password.",
            "Save it again as .xlsx or as CSV."));
  }
}
