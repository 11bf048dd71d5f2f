package org.headroom.api.input;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.model.FamilyId;

/**
 * What a case was read from, and what the importer remarked on.
 *
 * @param scenarioJson the resolved scenario, with every default spelled out
 * @param digest "sha256:" and the digest of the snapshot
 * @param snapshot the tables as they were read, and the resolved scenario as {@code scenario.json}:
 *     itself a case, which with no layers gives the same study
 * @param notices what was done to the input on purpose, such as averaging to hours
 * @param warnings what may be a mistake
 */
public record Provenance(
    String scenarioJson,
    String digest,
    CaseFiles snapshot,
    List<String> notices,
    List<String> warnings) {
  public Provenance {
    notices = List.copyOf(notices);
    warnings = List.copyOf(warnings);
  }

  /** The digest of this case under constraint families. With none it is {@link #digest}. */
  public String digestWith(List<FamilyId> families) {
    if (families.isEmpty()) {
      return digest;
    }
    Map<String, String> parts = new TreeMap<>(Map.of("case", digest));
    for (FamilyId family : families) {
      parts.put(
          "family " + parts.size(),
          String.join("\n", family.name(), family.version(), family.codeDigest()));
    }
    return CaseFiles.ofText(parts).digest();
  }

  /** The same, with these warnings after its own. */
  public Provenance withWarnings(List<String> more) {
    return new Provenance(
        scenarioJson,
        digest,
        snapshot,
        notices,
        Stream.concat(warnings.stream(), more.stream()).distinct().toList());
  }
}
