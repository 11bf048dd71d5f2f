package org.headroom.importer.folder.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One key of a scenario.
 *
 * @param path such as {@code policy.rps}. A part in capitals stands for any name or position.
 * @param defaultJson the value that the resolved scenario has unless a layer gives another; null
 *     for a key that it then leaves out
 * @param reader reads and checks the value, given the key's object and its last name
 * @param later whether it was added after release 0.1.0. While such a key has its default, it is
 *     left out of a case's snapshot, and so of its digest.
 */
record ScenarioKey<T>(String path, @Nullable String defaultJson, Reader<T> reader, boolean later) {
  /** Reads one value of an object. */
  interface Reader<T> {
    T read(Section section, String name);
  }

  List<String> parts() {
    return List.of(path.split("\\.", -1));
  }

  String name() {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  /** The object that holds it, for a key whose path has no part in capitals. */
  Section parentIn(Section root) {
    Section section = root;
    for (String part : parts().subList(0, parts().size() - 1)) {
      section = section.section(part);
    }
    return section;
  }

  /** Its value in a scenario. */
  T in(Section root) {
    return of(parentIn(root));
  }

  /** Its value in the object that holds it. */
  T of(Section parent) {
    return reader.read(parent, name());
  }
}
