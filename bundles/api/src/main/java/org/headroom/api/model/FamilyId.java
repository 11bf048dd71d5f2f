package org.headroom.api.model;

import java.util.Locale;

/**
 * Which constraint family took part in a plan.
 *
 * @param version that of its bundle
 * @param codeDigest a digest of its bundle's content, which changes even if the version does not
 */
public record FamilyId(String name, String version, String codeDigest) {
  /** The name under which results hold one of the family's hourly columns. */
  public String resultColumn(String column) {
    return ("family_" + name + "_" + column)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9]+", "_")
        .replaceFirst("_$", "");
  }
}
