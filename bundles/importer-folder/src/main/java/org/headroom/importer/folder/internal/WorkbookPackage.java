package org.headroom.importer.folder.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * What fastexcel does not read of an .xlsx file's XML: merged cells, whether its formulas were
 * calculated, dates stored in ISO 8601, and the strict form of the format.
 */
final class WorkbookPackage {
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String TRANSITIONAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Pattern DATE_TYPE =
      Pattern.compile("(<(?:\\w{1,20}:)?c\\b[^<>]{0,200}\\st=)[\"']d[\"']");

  /** What a workbook says of the values that were saved with its formulas. */
  enum Calculation {
    DONE,
    /** It has no calculation settings, which every spreadsheet program writes. */
    UNSTATED,
    /** It asks to be calculated when it is opened. */
    PENDING
  }

  /** The markup of one sheet. */
  static final class SheetMarkup {
    private final List<CellRangeAddress> merged = new ArrayList<>();
    private final Set<String> textResults = new HashSet<>();
    private boolean hasIsoDates;

    List<CellRangeAddress> merged() {
      return merged;
    }

    /** Whether the formula at an address such as "B2" was saved with a text, even an empty one. */
    boolean hasTextResult(String address) {
      return textResults.contains(address);
    }

    private void read(XMLStreamReader element) {
      if (element.getLocalName().equals("mergeCell")) {
        merged.add(CellRangeAddress.valueOf(attribute(element, "ref")));
      } else if (element.getLocalName().equals("c")) {
        String type = attribute(element, "t");
        hasIsoDates |= type.equals("d");
        if (type.equals("str")) {
          textResults.add(attribute(element, "r"));
        }
      }
    }
  }

  private final byte[] bytes;
  private final Map<String, String> idBySheet = new HashMap<>();
  private final Map<String, String> targetById = new HashMap<>();
  private String mainPart = "/xl/workbook.xml";
  private Calculation calculation = Calculation.UNSTATED;
  private boolean strict;
  private boolean hasStyles;

  WorkbookPackage(byte[] bytes) throws IOException {
    this.bytes = bytes;
    scan("/[Content_Types].xml", this::readContentType);
    scan(mainPart, this::readWorkbook);
    scan(
        folder() + "_rels/" + mainPart.substring(folder().length()) + ".rels",
        element -> targetById.put(attribute(element, "Id"), attribute(element, "Target")));
  }

  private String folder() {
    return mainPart.substring(0, mainPart.lastIndexOf('/') + 1);
  }

  private void readContentType(XMLStreamReader element) {
    String type = attribute(element, "ContentType");
    String part = attribute(element, "PartName");
    if (type.endsWith(".main+xml") && !part.isEmpty()) {
      mainPart = part;
    }
    hasStyles |= type.endsWith(".styles+xml");
  }

  private void readWorkbook(XMLStreamReader element) {
    if (element.getLocalName().equals("sheet")) {
      idBySheet.put(attribute(element, "name"), attribute(element, "id"));
      strict |= element.getAttributeValue(STRICT, "id") != null;
    } else if (element.getLocalName().equals("calcPr")) {
      boolean pending =
          attribute(element, "fullCalcOnLoad").matches("1|true")
              || attribute(element, "calcCompleted").matches("0|false")
              || attribute(element, "calcId").equals("0");
      calculation = pending ? Calculation.PENDING : Calculation.DONE;
    }
  }

  Calculation calculation() {
    return calculation;
  }

  boolean hasStyles() {
    return hasStyles;
  }

  SheetMarkup markup(String sheet) throws IOException {
    String target = targetById.getOrDefault(idBySheet.getOrDefault(sheet, ""), "");
    SheetMarkup markup = new SheetMarkup();
    scan(target.startsWith("/") ? target : folder() + target, markup::read);
    return markup;
  }

  /** The file in a form in which fastexcel can read that sheet. An ISO date becomes a text. */
  byte[] readable(SheetMarkup sheet) throws IOException {
    if (!strict && !sheet.hasIsoDates) {
      return bytes;
    }
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (ZipFile zip = open();
        ZipOutputStream out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          // ISO 8859-1 keeps every byte as it is.
          String xml = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
          String edited = DATE_TYPE.matcher(xml).replaceAll("$1\"str\"");
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(edited.replace(STRICT, TRANSITIONAL).getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
    return copy.toByteArray();
  }

  private ZipFile open() throws IOException {
    return ZipFile.builder().setByteArray(bytes).get();
  }

  /** Shows a visitor each start tag of a part. Names of parts ignore letter case. */
  private void scan(String part, Consumer<XMLStreamReader> visitor) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (ZipFile zip = open()) {
      ZipArchiveEntry entry =
          Collections.list(zip.getEntries()).stream()
              .filter(each -> part.equalsIgnoreCase(each.getName().replaceFirst("^/?", "/")))
              .findFirst()
              .orElseThrow(() -> new IOException("There is no part " + part));
      XMLStreamReader reader = factory.createXMLStreamReader(zip.getInputStream(entry));
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.accept(reader);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** An attribute of any namespace, or an empty text. */
  private static String attribute(XMLStreamReader element, String name) {
    String value = element.getAttributeValue(null, name);
    return value == null ? "" : value;
  }
}
