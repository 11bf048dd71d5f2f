package org.headroom.api.report;

import java.util.List;

/**
 * One case planned with and without operating constraints.
 *
 * @param entries in the order of their roles
 * @param findings what ignoring flexibility costs, in plain sentences, the main one first
 */
public record Comparison(String caseName, List<Entry> entries, List<String> findings) {
  public Comparison {
    entries = List.copyOf(entries);
    findings = List.copyOf(findings);
  }
}
