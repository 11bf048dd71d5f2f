package org.headroom.importer.folder.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;

/** Reads cells that list names, separated by spaces. A name may itself have spaces in it. */
final class NameList {
  private static final Pattern SEPARATORS = Pattern.compile("[ ,;]+");

  /** By its words in lower case, every spelling of a name. */
  private final Map<List<String>, Set<String>> known = new LinkedHashMap<>();

  private final String noun;
  private final int mostWords;

  /** The noun says what the names are, as in "There is no zone". */
  NameList(String noun, Stream<String> names) {
    this.noun = noun;
    names.forEach(
        name ->
            known.computeIfAbsent(words(Names.key(name)), key -> new LinkedHashSet<>()).add(name));
    mostWords = known.keySet().stream().mapToInt(List::size).max().orElse(1);
  }

  /** Commas and semicolons separate words too. */
  static List<String> words(String text) {
    return SEPARATORS.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  /**
   * The names, each once and spelled as its own table spells it. The longest name that fits comes
   * first.
   */
  List<String> read(Cell cell) {
    List<String> words = words(Names.key(cell.name()));
    if ((cell.isBlank() && !known.containsKey(words)) || !cell.requireCalculated()) {
      return List.of();
    }
    if (words.isEmpty() || cell.text().equals("[...]")) {
      cell.fault("This takes one text.", "Give the names with spaces between them.");
      return List.of();
    }
    Set<String> names = new LinkedHashSet<>();
    int at = 0;
    while (at < words.size()) {
      int end = Math.min(words.size(), at + mostWords);
      while (end > at && !known.containsKey(words.subList(at, end))) {
        end--;
      }
      if (end == at) {
        cell.fault(
            "There is no " + noun + " " + Names.quote(words.get(at)) + ".",
            Names.suggest(words.get(at), known.values().stream().flatMap(Set::stream).toList()));
        break;
      }
      List<String> name = words.subList(at, end);
      if (name.size() > 1 && name.stream().allMatch(word -> known.containsKey(List.of(word)))) {
        cell.warn(
            Names.quote(String.join(" ", name))
                + " was read as one name, though each of its words is a name too.",
            "If you mean several, list them in another order.");
      }
      names.addAll(requireNonNull(known.get(name)));
      at = end;
    }
    return List.copyOf(names);
  }
}
