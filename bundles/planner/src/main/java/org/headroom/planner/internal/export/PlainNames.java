package org.headroom.planner.internal.export;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Hands out names that every MPS reader takes, and never the same one twice. */
final class PlainNames {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> repeats = new HashMap<>();

  /**
   * The text in ASCII letters, digits and underscores, cut to a length. Accents are dropped, and a
   * letter of another script becomes its code point, such as {@code u98a8}.
   */
  static String plain(String text, int longest) {
    StringBuilder plain = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFKD).codePoints().toArray()) {
      if (Character.isLetterOrDigit(c)) {
        plain.append(c < 128 ? Character.toString(c) : String.format(Locale.ROOT, "u%04x", c));
      } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
        plain.append('_');
      }
    }
    return plain.substring(0, Math.min(longest, plain.length()));
  }

  /** The name itself the first time, then with {@code _2}, {@code _3} and so on. */
  String unique(String name) {
    String candidate = name;
    while (!taken.add(candidate)) {
      candidate = name + "_" + (repeats.merge(name, 1, Integer::sum) + 1);
    }
    return candidate;
  }
}
