package org.headroom.api.formulation;

/**
 * Declares a setting of a constraint family. Users give it as {@code families.NAME.KEY}, and
 * Headroom checks it with the rest of the scenario.
 */
public sealed interface FamilySetting {
  String key();

  /** A number from {@code min} to {@code max}, which is {@code absent} where none is given. */
  record Numeric(String key, double absent, double min, double max) implements FamilySetting {}

  /** True or false. */
  record Flag(String key, boolean absent) implements FamilySetting {}

  /** Any text, such as a cluster's name. */
  record Textual(String key, String absent) implements FamilySetting {}
}
