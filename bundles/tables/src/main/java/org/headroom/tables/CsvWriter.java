package org.headroom.tables;

import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which a user's text stays text when a spreadsheet opens it. */
public final class CsvWriter implements AutoCloseable {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@]");
  private static final Pattern PLAIN = Pattern.compile("[\\w.]*");

  private final CsvGenerator out;

  public CsvWriter(Writer writer, List<String> header) throws IOException {
    out = CsvLines.FACTORY.createGenerator(writer);
    out.enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING);
    out.setSchema(CsvSchema.emptySchema());
    out.writeStartArray();
    for (String column : header) {
      text(column);
    }
    endRow();
  }

  /** Puts an apostrophe before text that a spreadsheet would take for a formula. */
  public static String escape(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Undoes {@link #escape}. */
  public static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  public CsvWriter text(@Nullable String text) throws IOException {
    String cell = text == null ? "" : escape(text);
    if (PLAIN.matcher(cell).matches()) {
      out.writeString(cell);
    } else {
      // Always in quotes: where semicolons separate cells, "a;=1+1" would otherwise hold a formula.
      out.writeRawValue('"' + cell.replace("\"", "\"\"") + '"');
    }
    return this;
  }

  public CsvWriter number(double value) throws IOException {
    out.writeNumber(Figures.exact(value));
    return this;
  }

  public void endRow() throws IOException {
    out.writeEndArray();
    out.writeStartArray();
  }

  @Override
  public void close() throws IOException {
    out.flush();
    ((Writer) out.getOutputTarget()).close();
  }
}
