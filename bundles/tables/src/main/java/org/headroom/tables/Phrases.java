package org.headroom.tables;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Joins the items of a sentence. */
public final class Phrases {
  private static final int MOST_LISTED = 5;

  private Phrases() {}

  /** "a", "a and b", "a, b and c". */
  public static String all(Collection<String> items) {
    List<String> list = List.copyOf(items);
    return list.size() < 2
        ? String.join("", list)
        : String.join(", ", list.subList(0, list.size() - 1)) + " and " + list.get(list.size() - 1);
  }

  /** The same, but a long list is cut short: "a, b, c, d, e and 7 more". */
  public static String some(Collection<String> items) {
    return items.size() <= MOST_LISTED + 1
        ? all(items)
        : all(
            Stream.concat(
                    items.stream().limit(MOST_LISTED),
                    Stream.of((items.size() - MOST_LISTED) + " more"))
                .toList());
  }
}
