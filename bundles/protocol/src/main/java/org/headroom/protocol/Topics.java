package org.headroom.protocol;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The names of the topics under a prefix. */
public record Topics(String prefix) {
  public static final String DEFAULT_PREFIX = "headroom/v1";

  /** The branch in which workers talk among themselves. */
  public static final String POOL = "pool";

  private static final Set<String> OWN =
      Set.of("scenarios", "cases", "runs", "rejected", "workers", POOL);
  private static final Pattern PREFIX = Pattern.compile("[\\w.-]+(/[\\w.-]+)*");
  private static final Pattern PUBLISHABLE = Pattern.compile("[^$#+\\p{Cc}][^#+\\p{Cc}]{0,1023}");
  private static final Pattern NONCHARACTER = Pattern.compile("\\p{IsNoncharacter_Code_Point}");

  public Topics {
    if (prefix.length() > 128 || !PREFIX.matcher(prefix).matches()) {
      throw new IllegalArgumentException(
          "The prefix must be like headroom/v1: up to 128 letters, digits, '.', '_' and '-' in levels parted by '/'.");
    }
  }

  public String scenarios() {
    return prefix + "/scenarios";
  }

  /** The subscription by which workers share the scenarios. */
  public String sharedScenarios() {
    return "$share/headroom/" + scenarios();
  }

  public String caseChanged(String name) {
    return prefix + "/cases/" + name + "/changed";
  }

  /** A topic of one run, such as its {@code status}. */
  public String run(String id, String leaf) {
    return prefix + "/runs/" + id + "/" + leaf;
  }

  /** Where one part of a run's message goes, if that is over the broker's limit. */
  public String part(String id, String leaf, int part) {
    return run(id, "parts/" + leaf + "/" + part);
  }

  public String rejected() {
    return prefix + "/rejected";
  }

  public String worker(String name) {
    return prefix + "/workers/" + name;
  }

  /** A topic on which workers talk among themselves. */
  public String pool(String kind, String name) {
    return prefix + "/" + POOL + "/" + kind + "/" + name;
  }

  /** The levels of one of these topics, after the prefix. */
  public List<String> levels(String topic) {
    return topic.startsWith(prefix + "/")
        ? List.of(topic.substring(prefix.length() + 1).split("/", -1))
        : List.of("");
  }

  /** Whether an answer may go to this topic: not to the service's own, nor to the broker's. */
  public boolean mayAnswerOn(String topic) {
    return PUBLISHABLE.matcher(topic).matches()
        && !NONCHARACTER.matcher(topic).find()
        && !OWN.contains(levels(topic).get(0));
  }
}
