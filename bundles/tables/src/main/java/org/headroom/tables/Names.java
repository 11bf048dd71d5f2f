package org.headroom.tables;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;

/** Matches names whatever their letter case and spacing, and suggests the nearest. */
public final class Names {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]+");
  private static final int LONGEST_SHOWN = 60;

  private Names() {}

  /** The text with no spaces around it and single ones inside. */
  public static String tidy(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) <= ' ' || text.charAt(i) > '~') {
        return Normalizer.normalize(
            SPACES.matcher(text).replaceAll(" ").strip(), Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** A name's canonical form, in which letter case and spacing do not count. */
  public static String key(String name) {
    return tidy(name).toLowerCase(Locale.ROOT);
  }

  /** A header's canonical form: "Unit MW" is {@code unit_mw}. */
  public static String column(String header) {
    return key(header).replace(' ', '_').replace('-', '_');
  }

  /** A user's text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return '"'
        + (text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text)
        + '"';
  }

  /** A sentence that offers the nearest of the known names. */
  public static String suggest(String name, Collection<String> known) {
    String wanted = shortKey(name);
    String nearest = null;
    int minDistance = Integer.MAX_VALUE;
    for (String candidate : known) {
      String other = shortKey(candidate);
      int distance = distance(wanted, other);
      // "heat_rate" is nearer to "heat_rate_mmbtu_per_mwh" than its length suggests.
      if (wanted.length() > 2 && other.startsWith(wanted)) {
        distance = Math.min(distance, 2);
      }
      if (distance < minDistance) {
        minDistance = distance;
        nearest = candidate;
      }
    }
    return nearest == null ? "None is defined." : "Did you mean " + quote(nearest) + "?";
  }

  private static String shortKey(String name) {
    return key(name.substring(0, Math.min(name.length(), LONGEST_SHOWN)));
  }

  /** Levenshtein distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
