package org.headroom.importer.folder.internal;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.headroom.tables.Names;
import org.headroom.tables.Table;

/**
 * A header as a name and a unit: "Heat Rate (Btu/kWh)", or {@code unit_kw}.
 *
 * @param name its words before the unit, in lower case and joined by underscores
 * @param unit as it is written; empty if it states none
 * @param bracketed whether the unit stands in brackets. Last words may spell a unit by chance.
 * @param spellings the name, all of its words, and its words outside any brackets
 */
record Header(String name, String unit, boolean bracketed, List<String> spellings) {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^()\\[\\]{}]*)[)\\]}]");
  private static final Pattern WORD = Pattern.compile("[^\\s_,]+");
  private static final int LONGEST = 200;

  /** Last words that more often give a zone, a minimum or the year of the figures than a unit. */
  private static final Pattern DOUBTFUL =
      Pattern.compile("(?i)([a-z]|min|units?|start|number|co2)([ _](?!per[ _]).*)?|.*\\d{4}.*");

  static Header of(String written) {
    String text =
        Normalizer.normalize(
            written.substring(0, Math.min(written.length(), LONGEST)), Normalizer.Form.NFKC);
    for (MatchResult bracket : BRACKETS.matcher(text).results().toList()) {
      if (Measure.isMeant(bracket.group(1))) {
        String rest = text.substring(0, bracket.start()) + " " + text.substring(bracket.end());
        return of(text, rest, bracket.group(1).strip(), true);
      }
    }
    for (MatchResult word : WORD.matcher(text).results().skip(1).toList()) {
      String rest = text.substring(word.start());
      if (!DOUBTFUL.matcher(rest).matches() && Measure.parse(rest).isPresent()) {
        return of(text, text.substring(0, word.start()), rest, false);
      }
    }
    return of(text, text, "", false);
  }

  private static Header of(String text, String name, String unit, boolean bracketed) {
    return new Header(
        words(name),
        unit,
        bracketed,
        List.of(words(name), words(text), wordsOutsideBrackets(text)));
  }

  /** The headers of some of a file's columns, in their order. */
  static Map<String, Header> of(Table table, List<String> columns) {
    Map<String, Header> headers = new LinkedHashMap<>();
    columns.forEach(column -> headers.put(column, of(table.fileHeader(column))));
    return headers;
  }

  /** Whether it surely states a unit. The last word of "Load Week" does not. */
  boolean statesUnit() {
    return bracketed || Measure.parse(unit).filter(Measure::isPhysical).isPresent();
  }

  /** "Minimum up-time" is {@code min_up_time}, and "Fixed O&amp;M" is {@code fixed_om}. */
  static String words(String text) {
    return Normalizer.normalize(Names.key(text), Normalizer.Form.NFKC)
        .replaceAll("o ?(&|and) ?m\\b|o&m", "om")
        .replaceAll("(min|max)imum", "$1")
        .replaceAll("[^\\p{L}\\p{N}]+", "_")
        .replaceAll("^_|_$", "");
  }

  /** The words outside any brackets. */
  static String wordsOutsideBrackets(String text) {
    return words(BRACKETS.matcher(text).replaceAll(" "));
  }
}
