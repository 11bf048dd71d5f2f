package org.headroom.runs.internal;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.run.RunRequest;

/**
 * The fingerprints of requests, which are equal exactly if one request repeats the other. In any
 * JSON that they hold, the order of keys, white space and the spelling of numbers do not count.
 */
final class RequestDigests {
  /** Release 0.1.0 stored version 1, which has no prefix and depends on spelling. */
  private static final String VERSION = "2:";

  private static final String UNREQUESTED = "replan";

  private RequestDigests() {}

  static String of(RunRequest request) {
    CanonicalDigest digest = new CanonicalDigest().text(request.follow() ? "follow" : "once");
    if (request.source() instanceof RunRequest.Named named) {
      digest.text("case").text(named.name());
    } else if (request.source() instanceof RunRequest.Base base) {
      digest.text("base").text(base.run());
    } else if (request.source() instanceof RunRequest.Tables tables) {
      addTables(digest.text("tables"), tables.files());
    }
    digest.json(request.scenarioJson());
    Inquiry inquiry = request.inquiry();
    if (inquiry != null) {
      addInquiry(digest.text("inquiry"), inquiry);
    }
    return VERSION + digest.hex();
  }

  /** That of the request that made a run. No request has that of a follower's replan. */
  static String of(Run run, RunStore store) throws IOException {
    StoredRequest stored = run.stored;
    if (stored.automatic()) {
      return UNREQUESTED;
    } else if (stored.fingerprint().startsWith(VERSION)) {
      return stored.fingerprint();
    }
    String known = run.recomputedFingerprint;
    if (known == null) {
      known = of(store.request(stored));
      run.recomputedFingerprint = known;
    }
    return known;
  }

  private static void addTables(CanonicalDigest digest, CaseFiles files) {
    digest.count(files.names().size());
    for (String name : files.names()) {
      byte[] bytes = files.bytes(name).orElseThrow();
      if (name.toLowerCase(Locale.ROOT).endsWith(".json")) {
        digest.text(name).json(bytes);
      } else {
        digest.text(name).bytes(bytes);
      }
    }
  }

  private static void addInquiry(CanonicalDigest digest, Inquiry inquiry) {
    digest.count(inquiry.axes().size());
    for (Inquiry.Axis axis : ordered(inquiry.axes())) {
      digest.text(axis.key()).count(axis.choices().size());
      for (Inquiry.Choice choice : choices(axis)) {
        digest.json(choice.value()).text(named(choice) ? "=" + choice.label() : "");
      }
    }
    Inquiry.Contrast contrast = inquiry.contrast();
    if (contrast != null) {
      digest.text("contrast").json(contrast.meritOrder()).json(contrast.operated());
    }
  }

  /** By key, unless one key lies within another: the later of those two overrides the earlier. */
  private static List<Inquiry.Axis> ordered(List<Inquiry.Axis> axes) {
    boolean nested =
        axes.stream()
            .anyMatch(
                outer -> axes.stream().anyMatch(in -> in.key().startsWith(outer.key() + ".")));
    return nested ? axes : axes.stream().sorted(Comparator.comparing(Inquiry.Axis::key)).toList();
  }

  /** An event gives named scenarios as the keys of an object, but other values as a list. */
  private static List<Inquiry.Choice> choices(Inquiry.Axis axis) {
    return axis.key().equals(Inquiry.SCENARIOS)
            && axis.choices().stream().allMatch(RequestDigests::named)
        ? axis.choices().stream().sorted(Comparator.comparing(Inquiry.Choice::label)).toList()
        : axis.choices();
  }

  /** Whether its label is more than a spelling of its value. */
  private static boolean named(Inquiry.Choice choice) {
    return !new CanonicalDigest()
        .json(choice.label())
        .hex()
        .equals(new CanonicalDigest().json(choice.value()).hex());
  }
}
