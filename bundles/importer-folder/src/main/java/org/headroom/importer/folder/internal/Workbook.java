package org.headroom.importer.folder.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.importer.folder.internal.WorkbookPackage.SheetMarkup;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.headroom.tables.Line;
import org.headroom.tables.Names;
import org.headroom.tables.Table;
import org.headroom.tables.TableFinder;

/** Reads the sheets of an .xlsx file. */
final class Workbook {
  private final String file;
  private final WorkbookPackage parts;
  private final List<String> sheets;

  Workbook(String file, byte[] bytes, Limits limits) throws BadInputException {
    this.file = file;
    try {
      checkUnpackedSize(file, bytes, limits.fileBytes());
      parts = new WorkbookPackage(bytes);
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
    return finder.inSheet(lines(sheet, finder, findings));
  }

  private List<Line> lines(String sheet, TableFinder finder, Findings findings)
      throws BadInputException {
    try {
      SheetMarkup markup = parts.markup(sheet);
      InputStream content = new ByteArrayInputStream(parts.readable(markup));
      try (ReadableWorkbook book =
              new ReadableWorkbook(content, new ReadingOptions(parts.hasStyles(), false));
          Stream<Row> rows = book.findSheet(sheet).orElseThrow().openStream()) {
        SheetCells cells = new SheetCells(parts.calculation(), markup, book.isDate1904());
        for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
          finder.counted(cells.add(each.next()));
        }
        return MergedCells.fill(
            cells.finish(file + "#" + sheet, findings), markup.merged(), finder);
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    }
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
