package org.headroom.tables;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;

/** Streams the lines of delimited text, with each cell passed through {@link Names#tidy}. */
public final class CsvLines {
  static final CsvFactory FACTORY = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);

  /** Takes each line in turn. */
  public interface Sink {
    void accept(Line line) throws BadInputException;
  }

  private CsvLines() {}

  /** Reads to the end, and closes the text. */
  public static void read(String file, Reader text, char delimiter, Sink sink)
      throws BadInputException {
    read(file, text, delimiter, 1, sink);
  }

  static void read(String file, Reader text, char delimiter, int firstLine, Sink sink)
      throws BadInputException {
    int number = firstLine;
    try (CsvParser parser = FACTORY.createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
      List<String> cells = new ArrayList<>();
      int breaks = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.END_ARRAY) {
          sink.accept(new Line(number, List.copyOf(cells)));
          number += 1 + breaks;
          breaks = 0;
          cells.clear();
        } else if (token.isScalarValue()) {
          String cell = parser.getText();
          breaks += cell.indexOf('\n') < 0 ? 0 : (int) cell.chars().filter(c -> c == '\n').count();
          cells.add(Names.tidy(cell));
        }
      }
    } catch (CharacterCodingException e) {
      throw new BadInputException(new Fault(file, 0, "", "It is not UTF-8.", "Save it as UTF-8."));
    } catch (IOException e) {
      throw new BadInputException(
          new Fault(
              file,
              number,
              "",
              "The row cannot be read as CSV: a quotation mark is not closed, or is misplaced.",
              "Put quotation marks around the entire cell, and double any inside it."));
    }
  }
}
