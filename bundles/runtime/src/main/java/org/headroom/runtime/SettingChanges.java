package org.headroom.runtime;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.headroom.api.input.Text;

/** Says how two configurations differ, with no secret in the words. */
final class SettingChanges {
  private static final Pattern SECRET_KEY = Pattern.compile("password|secret|token");

  /** What comes before the host in {@code tcp://user:password@host}. */
  private static final Pattern LOGIN = Pattern.compile("(?s)^(\\w+://)?.*:.*@");

  private SettingChanges() {}

  /** The value of every setting, given or default. */
  static Map<String, String> values(
      Class<? extends Annotation> type, Map<String, Object> properties) {
    Map<String, String> values = new TreeMap<>();
    for (Method method : type.getDeclaredMethods()) {
      String key = method.getName().replace('_', '.');
      values.put(key, String.valueOf(properties.getOrDefault(key, method.getDefaultValue())));
    }
    return values;
  }

  /** One phrase for each setting that differs, such as {@code slots from "1" to "2"}. */
  static List<String> between(Map<String, String> before, Map<String, String> after) {
    return after.entrySet().stream()
        .filter(now -> !now.getValue().equals(before.get(now.getKey())))
        .map(now -> describe(now.getKey(), before.getOrDefault(now.getKey(), ""), now.getValue()))
        .toList();
  }

  private static String describe(String key, String before, String after) {
    return SECRET_KEY.matcher(key).find()
        ? key + ", whose value is not logged"
        : key + " from " + shown(before) + " to " + shown(after);
  }

  private static String shown(String value) {
    return '"' + Text.printable(LOGIN.matcher(value).replaceFirst("$1***@")) + '"';
  }
}
