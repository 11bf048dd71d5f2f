package org.headroom.api.input;

import java.util.List;

/**
 * What a case was read from, and what the importer remarked on.
 *
 * @param scenarioJson the resolved scenario, with every default spelled out
 * @param digest "sha256:" and the digest of the tables read and the resolved scenario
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
}
