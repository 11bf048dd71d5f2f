package org.headroom.api.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The numeric properties of a unit: those that were given, and defaults for the rest. */
public record Traits(Map<Trait, Double> given) {
  public static final Traits NONE = new Traits(Map.of());

  public Traits {
    given = Collections.unmodifiableMap(new TreeMap<>(given));
  }

  public boolean has(Trait trait) {
    return given.containsKey(trait);
  }

  public double get(Trait trait) {
    return given.getOrDefault(trait, trait.absent());
  }

  public Traits with(Trait trait, double value) {
    Map<Trait, Double> changed = new TreeMap<>(given);
    changed.put(trait, value);
    return new Traits(changed);
  }
}
