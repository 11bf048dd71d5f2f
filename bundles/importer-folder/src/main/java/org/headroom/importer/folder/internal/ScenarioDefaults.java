package org.headroom.importer.folder.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Limits;

/** The defaults of a list of keys. */
final class ScenarioDefaults {
  private static final String FILE = "defaults";

  private final Map<List<String>, Setting> later = new LinkedHashMap<>();
  private final Setting all;

  ScenarioDefaults(List<ScenarioKey<?>> keys) {
    Setting merged = Setting.scalar(FILE, 0, Setting.Kind.OBJECT, "");
    for (ScenarioKey<?> key : keys) {
      String json = key.defaultJson();
      if (json != null) {
        Setting value = parse(json);
        merged = merged.mergedWith(value.under(key.parts()));
        if (key.later()) {
          later.put(key.parts(), value);
        }
      }
    }
    all = merged;
  }

  private static Setting parse(String json) {
    try {
      return requireNonNull(
          new SettingParser(Limits.DEFAULT)
              .assignment(FILE, 0, "value", json)
              .members()
              .get("value"));
    } catch (BadInputException e) {
      throw new IllegalArgumentException("A default is not JSON: " + json, e);
    }
  }

  /** The layer that every scenario starts from. */
  Setting layer() {
    return all;
  }

  /**
   * A resolved scenario as a snapshot holds it: without the later keys that have their defaults. So
   * a case keeps its digest from one release to the next.
   */
  Setting forSnapshot(Setting resolved) {
    Setting kept = resolved;
    for (Map.Entry<List<String>, Setting> key : later.entrySet()) {
      kept = without(kept, key.getKey(), key.getValue());
    }
    return kept;
  }

  /** Removes a value if it is the default, and any object that this leaves empty. */
  private static Setting without(Setting object, List<String> path, Setting absent) {
    Setting member = object.members().get(path.get(0));
    if (member == null) {
      return object;
    }
    Map<String, Setting> members = new LinkedHashMap<>(object.members());
    if (path.size() > 1) {
      Setting rest = without(member, path.subList(1, path.size()), absent);
      members.put(path.get(0), rest);
      if (rest.members().isEmpty() && !member.members().isEmpty()) {
        members.remove(path.get(0));
      }
    } else if (member.toJson().equals(absent.toJson())) {
      members.remove(path.get(0));
    }
    return new Setting(object.file(), object.row(), object.kind(), object.text(), members);
  }
}
