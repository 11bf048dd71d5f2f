package org.headroom.formulation.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.formulation.FamilySetting;
import org.headroom.api.input.Fault;
import org.headroom.api.model.FamilySettings;

/**
 * Checks what a scenario gives a family against what the family declares, and fills in defaults.
 */
final class FamilySettingsCheck {
  private final String family;
  private final FamilySettings given;
  private final List<Fault> faults;
  private final Map<String, Double> numbers = new TreeMap<>();
  private final Map<String, Boolean> flags = new TreeMap<>();
  private final Map<String, String> texts = new TreeMap<>();

  /** Faults are added to the list. */
  FamilySettingsCheck(String family, FamilySettings given, List<Fault> faults) {
    this.family = family;
    this.given = given;
    this.faults = faults;
  }

  FamilySettings resolve(List<FamilySetting> declared) {
    declared.forEach(this::resolve);
    List<String> known = declared.stream().map(FamilySetting::key).toList();
    for (String key : given.keys()) {
      if (!known.contains(key)) {
        fault(
            key,
            "The family has no such setting.",
            known.isEmpty()
                ? "It has none, so remove this."
                : "Its settings are " + String.join(", ", known) + ".");
      }
    }
    return new FamilySettings(numbers, flags, texts);
  }

  private void resolve(FamilySetting setting) {
    String key = setting.key();
    if (setting instanceof FamilySetting.Numeric numeric) {
      String wanted = "a number from " + spelled(numeric.min()) + " to " + spelled(numeric.max());
      double value = value(key, given.numbers(), numeric.absent(), wanted);
      if (!(value >= numeric.min() && value <= numeric.max())) {
        fault(key, spelled(value) + " is out of range.", "Give " + wanted + ".");
      }
      numbers.put(key, value);
    } else if (setting instanceof FamilySetting.Flag flag) {
      flags.put(key, value(key, given.flags(), flag.absent(), "true or false"));
    } else if (setting instanceof FamilySetting.Textual text) {
      texts.put(key, value(key, given.texts(), text.absent(), "text, in quotation marks"));
    }
  }

  private <T> T value(String key, Map<String, T> ofItsKind, T absent, String wanted) {
    if (given.keys().contains(key) && !ofItsKind.containsKey(key)) {
      fault(key, "The value is of the wrong kind.", "Give " + wanted + ".");
    }
    return ofItsKind.getOrDefault(key, absent);
  }

  private static String spelled(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private void fault(String key, String problem, String remedy) {
    faults.add(new Fault("scenario", 0, "families." + family + "." + key, problem, remedy));
  }
}
