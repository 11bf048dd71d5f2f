package org.headroom.importer.folder.internal;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.headroom.importer.folder.internal.Setting.Kind;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.NumberStyle;
import org.headroom.tables.Range;

/** Reads typed values from one object of a scenario, and faults the keys that nobody asked for. */
final class Section {
  private final Setting setting;
  private final String path;
  private final Findings findings;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Map<String, Section> sections = new LinkedHashMap<>();

  Section(Setting setting, String path, Findings findings) {
    this.setting = setting;
    this.path = path;
    this.findings = findings;
  }

  Setting setting() {
    return setting;
  }

  List<String> keys() {
    return List.copyOf(setting.members().keySet());
  }

  /** Whether the key is there, with a value other than null. */
  boolean has(String key) {
    return member(key).kind() != Kind.NULL;
  }

  private Setting member(String key) {
    asked.add(key);
    return setting
        .members()
        .getOrDefault(key, Setting.scalar(setting.file(), setting.row(), Kind.NULL, ""));
  }

  /** A value as a cell, which is empty for null. */
  Cell cell(String key) {
    Setting member = member(key);
    String text =
        switch (member.kind()) {
          case NULL -> "";
          case OBJECT -> "{...}";
          case ARRAY -> "[...]";
          case STRING, NUMBER, BOOLEAN -> Names.tidy(member.text());
        };
    boolean inDoubt = member.kind() == Kind.STRING && text.contains(",");
    NumberStyle style = inDoubt ? NumberStyle.UNKNOWN : NumberStyle.POINT;
    return new Cell(member.file(), member.row(), path + key, text, style, findings);
  }

  /** A text with the spaces around it. */
  String untrimmed(String key) {
    if (kind(key) != Kind.STRING) {
      cell(key).fault("This takes a text.", "Give it in quotation marks.");
    }
    return member(key).text();
  }

  /** A file's name, whose spaces count. */
  String fileName(String key) {
    Setting member = member(key);
    if (member.kind() != Kind.STRING || member.text().isBlank()) {
      cell(key).fault("A file's name is missing.", "Give it in quotation marks.");
      return "";
    }
    return member.text().strip();
  }

  /** An object that has to be there. Its keys are checked with this one's. */
  Section section(String key) {
    return sections.computeIfAbsent(
        key,
        unused -> {
          if (!has(key)) {
            cell(key).fault("This section cannot be null.", "Leave it out, or give its keys.");
          }
          return optionalSection(key);
        });
  }

  Kind kind(String key) {
    return member(key).kind();
  }

  /** An object, with null for an empty one. */
  Section optionalSection(String key) {
    return nested(key, Kind.OBJECT, "an object, in { }");
  }

  /** An array, whose keys are its positions. */
  Section list(String key) {
    Section list = listOrEmpty(key);
    if (member(key).kind() == Kind.ARRAY && list.keys().isEmpty()) {
      cell(key).fault("The list is empty.", "Give at least one item, or null.");
    }
    return list;
  }

  /** An array that may have no items. */
  Section listOrEmpty(String key) {
    return nested(key, Kind.ARRAY, "a list, in [ ]");
  }

  private Section nested(String key, Kind kind, String wanted) {
    Setting member = member(key);
    if (member.kind() == kind) {
      return new Section(member, path + key + ".", findings);
    }
    if (has(key)) {
      cell(key)
          .fault(Names.quote(cell(key).text()) + " does not fit here.", "Give " + wanted + ".");
    }
    // What is missing inside it follows from the fault above, and is not reported again.
    return new Section(
        Setting.scalar(member.file(), member.row(), kind, ""), path + key + ".", new Findings());
  }

  /** A number that has to be there. After a fault it is a harmless 1. */
  double number(String key, Range range) {
    return cell(key).number(range).orElse(1);
  }

  boolean flag(String key) {
    return cell(key).flag().orElse(false);
  }

  /** The constant whose name the value spells. */
  <E extends Enum<E>> E choice(String key, Class<E> type) {
    Cell cell = cell(key);
    List<E> constants = List.of(type.getEnumConstants());
    List<String> names = constants.stream().map(constant -> Names.key(constant.name())).toList();
    int found = names.indexOf(Names.column(cell.text()));
    if (found < 0) {
      cell.fault(
          Names.quote(cell.text()) + " is not one of " + String.join(", ", names) + ".",
          Names.suggest(cell.text(), names));
    }
    return constants.get(Math.max(0, found));
  }

  void rejectOtherKeys() {
    sections.values().forEach(Section::rejectOtherKeys);
    List<String> known = List.copyOf(asked);
    for (String key : keys()) {
      if (!known.contains(key)) {
        cell(key).fault("There is no such key.", Names.suggest(key, known));
      }
    }
  }
}
