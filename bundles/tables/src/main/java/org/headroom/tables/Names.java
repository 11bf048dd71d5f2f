package org.headroom.tables;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Matches names whatever their letter case and spacing, and suggests one that is close. */
public final class Names {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]+");
  private static final int LONGEST_SHOWN = 60;
  private static final int MOST_LISTED = 20;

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

  /** Names in quotes, joined for a sentence. A long list is cut short. */
  public static String list(Collection<String> names) {
    Stream<String> rest =
        names.size() > MOST_LISTED
            ? Stream.of((names.size() - MOST_LISTED) + " more")
            : Stream.empty();
    return Phrases.all(
        Stream.concat(names.stream().limit(MOST_LISTED).map(Names::quote), rest).toList());
  }

  /** A sentence that offers the nearest known name if it is close, and otherwise lists them. */
  public static String suggest(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "None is defined.";
    }
    return nearest(name, known)
        .map(nearest -> "Did you mean " + quote(nearest) + "?")
        .orElseGet(() -> (known.size() == 1 ? "There is only " : "There are ") + list(known) + ".");
  }

  /** The known name that is a typing error away, or that is a longer or shorter form of it. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String wanted = shortKey(name);
    String nearest = null;
    int minDistance = Integer.MAX_VALUE;
    for (String candidate : known) {
      String other = shortKey(candidate);
      int distance = distance(wanted, other);
      int shorter = Math.min(wanted.length(), other.length());
      boolean close =
          distance < shorter && distance <= (shorter < 4 ? 1 : Math.max(2, shorter / 3));
      // "heat_rate" is nearer to "heat_rate_mmbtu_per_mwh" than its length suggests.
      if (shorter > 2 && (other.startsWith(wanted) || sharesAllWords(wanted, other))) {
        distance = Math.min(distance, other.startsWith(wanted) ? 2 : 3);
        close = true;
      }
      if (close && distance < minDistance) {
        minDistance = distance;
        nearest = candidate;
      }
    }
    return Optional.ofNullable(nearest);
  }

  private static boolean sharesAllWords(String a, String b) {
    List<String> ofA = List.of(a.split("_", -1));
    List<String> ofB = List.of(b.split("_", -1));
    return ofA.containsAll(ofB) || ofB.containsAll(ofA);
  }

  private static String shortKey(String name) {
    return column(name.substring(0, Math.min(name.length(), LONGEST_SHOWN)));
  }

  /** The fewest letters to insert, delete, replace, or swap with their neighbours. */
  public static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
