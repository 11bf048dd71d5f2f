package org.headroom.api.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The values of one constraint family's settings, by key. */
public record FamilySettings(
    Map<String, Double> numbers, Map<String, Boolean> flags, Map<String, String> texts) {
  public static final FamilySettings NONE = new FamilySettings(Map.of(), Map.of(), Map.of());

  public FamilySettings {
    numbers = Collections.unmodifiableMap(new TreeMap<>(numbers));
    flags = Collections.unmodifiableMap(new TreeMap<>(flags));
    texts = Collections.unmodifiableMap(new TreeMap<>(texts));
  }

  public double number(String key) {
    return declared(numbers, key);
  }

  public boolean flag(String key) {
    return declared(flags, key);
  }

  public String text(String key) {
    return declared(texts, key);
  }

  /** The keys of all three kinds. */
  public List<String> keys() {
    return Stream.of(numbers.keySet(), flags.keySet(), texts.keySet())
        .flatMap(Set::stream)
        .sorted()
        .toList();
  }

  private static <T> T declared(Map<String, T> values, String key) {
    T value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException("No setting " + key + " of this kind is declared");
    }
    return value;
  }
}
