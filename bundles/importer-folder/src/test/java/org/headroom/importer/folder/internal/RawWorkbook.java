package org.headroom.importer.folder.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a workbook of one sheet as XML, in forms that the test library does not write. */
final class RawWorkbook {
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private final StringBuilder rows = new StringBuilder();
  private int count;
  private String merged = "";
  private String properties = "";
  private String calculation = "<calcPr calcId='191029'/>";
  private boolean strict;

  /** Adds a row. A cell is a number, a text, empty, or XML from its attributes on: "t='d'>...". */
  RawWorkbook row(String... cells) {
    rows.append("<row r='").append(++count).append("'>");
    for (int i = 0; i < cells.length; i++) {
      String cell = cells[i];
      String xml =
          cell.contains(">")
              ? cell
              : cell.matches("[\\d.]+")
                  ? "><v>" + cell + "</v>"
                  : "t='inlineStr'><is><t>" + cell + "</t></is>";
      if (!cell.isEmpty()) {
        rows.append("<c r='%s%s' %s</c>".formatted((char) ('A' + i), count, xml));
      }
    }
    rows.append("</row>");
    return this;
  }

  static String formula(String formula, String saved) {
    return "><f>" + formula + "</f><v>" + saved + "</v>";
  }

  static String date(double days) {
    return "s='1'><v>" + days + "</v>";
  }

  RawWorkbook merge(String... ranges) {
    merged =
        Arrays.stream(ranges)
            .map(range -> "<mergeCell ref='" + range + "'/>")
            .collect(Collectors.joining("", "<mergeCells>", "</mergeCells>"));
    return this;
  }

  RawWorkbook datesFrom1904() {
    properties = "<workbookPr date1904='1'/>";
    return this;
  }

  RawWorkbook calculation(String xml) {
    calculation = xml;
    return this;
  }

  RawWorkbook strict() {
    strict = true;
    return this;
  }

  /** Puts it in the place of a table's CSV file. */
  Tiny replace(String table, Tiny tiny) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts().entrySet()) {
        String xml =
            strict
                ? part.getValue()
                    .replace(RELATIONS, "http://purl.oclc.org/ooxml/officeDocument/relationships")
                    .replace(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                : part.getValue();
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(xml.getBytes(StandardCharsets.UTF_8));
      }
    }
    tiny.files.remove(table + ".csv");
    tiny.files.put(table + ".xlsx", bytes.toByteArray());
    return tiny;
  }

  private Map<String, String> parts() {
    return Map.of(
        "[Content_Types].xml",
        """
        <Types><Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/>
        <Override PartName='/xl/styles.xml' ContentType='%sstyles+xml'/></Types>"""
            .formatted(TYPE, TYPE),
        "xl/workbook.xml",
        """
        <workbook xmlns='%s' xmlns:r='%s'>%s
        <sheets><sheet name='Data' sheetId='1' r:id='a'/></sheets>%s</workbook>"""
            .formatted(MAIN, RELATIONS, properties, calculation),
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='worksheets/data.xml'/></Relationships>",
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>",
        "xl/worksheets/data.xml",
        "<worksheet xmlns='%s'><sheetData>%s</sheetData>%s</worksheet>"
            .formatted(MAIN, rows, merged));
  }
}
