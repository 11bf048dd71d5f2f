package org.headroom.importer.folder.internal;

import java.text.Normalizer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.headroom.tables.Names;

/**
 * A header as a name and a unit: "Heat Rate (Btu/kWh)", or {@code unit_kw}.
 *
 * @param name its words in lower case, joined by underscores
 * @param unit as it is written; empty if it states none
 * @param bracketed whether the unit stands in brackets. Last words may spell a unit by chance.
 */
record Header(String name, String unit, boolean bracketed) {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^()\\[\\]{}]*)[)\\]}]");
  private static final Pattern WORD = Pattern.compile("[^\\s_,]+");
  private static final int LONGEST = 200;

  /** As a last word, each of these is more often a zone or a minimum than a unit. */
  private static final Pattern DOUBTFUL = Pattern.compile("(?i)[a-z]|min|units?|start|number");

  static Header of(String written) {
    String text = written.substring(0, Math.min(written.length(), LONGEST));
    for (MatchResult bracket : BRACKETS.matcher(text).results().toList()) {
      if (Measure.isMeant(bracket.group(1))) {
        String rest = text.substring(0, bracket.start()) + " " + text.substring(bracket.end());
        return new Header(words(rest), bracket.group(1).strip(), true);
      }
    }
    for (MatchResult word : WORD.matcher(text).results().skip(1).toList()) {
      String rest = text.substring(word.start());
      if (!DOUBTFUL.matcher(rest).matches()
          && !rest.matches("(?i)(min|units?|start|number|co2)[\\s_].*")
          && Measure.parse(rest).isPresent()) {
        return new Header(words(text.substring(0, word.start())), rest, false);
      }
    }
    return new Header(words(text), "", false);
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
