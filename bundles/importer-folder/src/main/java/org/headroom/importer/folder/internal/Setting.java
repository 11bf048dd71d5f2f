package org.headroom.importer.folder.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A value of a scenario that remembers which layer gave it, so that a fault can say.
 *
 * @param text a scalar's text
 * @param members an object's keys in order, or an array's items under their positions from 1
 */
record Setting(String file, int row, Kind kind, String text, Map<String, Setting> members) {
  /** The kinds of JSON value. */
  enum Kind {
    OBJECT,
    ARRAY,
    STRING,
    NUMBER,
    BOOLEAN,
    NULL
  }

  static Setting scalar(String file, int row, Kind kind, String text) {
    return new Setting(file, row, kind, text, Map.of());
  }

  /** This value under a path of keys. */
  Setting under(List<String> path) {
    Setting value = this;
    for (int i = path.size() - 1; i >= 0; i--) {
      value = new Setting(file, row, Kind.OBJECT, "", Map.of(path.get(i), value));
    }
    return value;
  }

  /**
   * Objects merge key by key, and any other value replaces. An object whose keys are positions in a
   * list changes those items, as {@code periods.2.years=5} does.
   */
  Setting mergedWith(Setting later) {
    boolean byPosition =
        kind == Kind.ARRAY
            && !later.members.isEmpty()
            && members.keySet().containsAll(later.members.keySet());
    if ((kind != Kind.OBJECT && !byPosition) || later.kind != Kind.OBJECT) {
      return later;
    }
    Map<String, Setting> merged = new LinkedHashMap<>(members);
    later.members.forEach((key, value) -> merged.merge(key, value, Setting::mergedWith));
    return new Setting(later.file, later.row, kind, text, merged);
  }

  /** The same with one value put in place, inside objects and arrays that are there. */
  Setting with(List<String> path, String value) {
    if (path.isEmpty()) {
      return scalar(file, row, Kind.STRING, value);
    }
    Map<String, Setting> changed = new LinkedHashMap<>(members);
    changed.computeIfPresent(
        path.get(0), (key, member) -> member.with(path.subList(1, path.size()), value));
    return new Setting(file, row, kind, text, changed);
  }

  /** Whether there is a value at the end of a path. */
  boolean has(List<String> path) {
    if (path.isEmpty()) {
      return true;
    }
    Setting member = members.get(path.get(0));
    return member != null && member.has(path.subList(1, path.size()));
  }

  String toJson() {
    StringWriter json = new StringWriter();
    try (JsonGenerator out = SettingParser.JSON.createGenerator(json)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return json + "\n";
  }

  /** The value on one line, for a message. */
  String toJsonLine() {
    return switch (kind) {
      case OBJECT ->
          members.entrySet().stream()
              .map(member -> quoted(member.getKey()) + ": " + member.getValue().toJsonLine())
              .collect(Collectors.joining(", ", "{", "}"));
      case ARRAY ->
          members.values().stream()
              .map(Setting::toJsonLine)
              .collect(Collectors.joining(", ", "[", "]"));
      case STRING -> quoted(text);
      case NUMBER, BOOLEAN, NULL -> text;
    };
  }

  /** A text as a JSON string. */
  static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private void write(JsonGenerator out) throws IOException {
    switch (kind) {
      case OBJECT -> {
        out.writeStartObject();
        for (Map.Entry<String, Setting> member : members.entrySet()) {
          out.writeFieldName(member.getKey());
          member.getValue().write(out);
        }
        out.writeEndObject();
      }
      case ARRAY -> {
        out.writeStartArray();
        for (Setting item : members.values()) {
          item.write(out);
        }
        out.writeEndArray();
      }
      case STRING -> out.writeString(text);
      case NUMBER, BOOLEAN, NULL -> out.writeRawValue(text);
    }
  }
}
