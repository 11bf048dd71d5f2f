package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.run.RunRequest;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a request repeats a stored one. In any JSON that they hold, the order of keys,
 * white space and the spelling of numbers do not count. A fingerprint takes a study and the tables
 * as they are spelt, and stored ones cannot change. So where two differ, the requests are compared.
 */
final class RepeatedRequests {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private RepeatedRequests() {}

  static boolean repeats(RunRequest request, StoredRequest stored, RunStore store)
      throws IOException {
    if (stored.fingerprint().equals(RequestDigests.of(request))) {
      return true;
    }
    // A follower's replan has no fingerprint, since nobody requested it.
    return !stored.fingerprint().isEmpty()
        && request.follow() == stored.follow()
        && sameJson(request.scenarioJson(), stored.layers().get(stored.layers().size() - 1).json())
        && sameInquiry(request.inquiry(), stored.inquiry())
        && sameSource(request.source(), stored, store);
  }

  private static boolean sameSource(RunRequest.Source source, StoredRequest stored, RunStore store)
      throws IOException {
    if (stored.base() != null) {
      return source.equals(new RunRequest.Base(stored.base()));
    } else if (stored.caseName() != null) {
      return source.equals(new RunRequest.Named(stored.caseName()));
    }
    return source instanceof RunRequest.Tables tables
        && sameFiles(tables.files(), store.tables(stored.id()));
  }

  private static boolean sameFiles(CaseFiles a, CaseFiles b) {
    return a.names().equals(b.names())
        && a.names().stream()
            .allMatch(
                name -> {
                  byte[] one = a.bytes(name).orElseThrow();
                  byte[] other = b.bytes(name).orElseThrow();
                  return name.toLowerCase(Locale.ROOT).endsWith(".json")
                      ? sameJson(one, other)
                      : Arrays.equals(one, other);
                });
  }

  private static boolean sameInquiry(@Nullable Inquiry a, @Nullable Inquiry b) {
    if (a == null || b == null) {
      return a == null && b == null;
    }
    return sameContrast(a.contrast(), b.contrast())
        && pairwise(ordered(a.axes()), ordered(b.axes()), RepeatedRequests::sameAxis);
  }

  private static boolean sameContrast(Inquiry.@Nullable Contrast a, Inquiry.@Nullable Contrast b) {
    if (a == null || b == null) {
      return a == null && b == null;
    }
    return sameJson(a.meritOrder(), b.meritOrder()) && sameJson(a.operated(), b.operated());
  }

  /** By key, unless one key lies within another: the later of those two overrides the earlier. */
  private static List<Inquiry.Axis> ordered(List<Inquiry.Axis> axes) {
    boolean nested =
        axes.stream()
            .anyMatch(
                outer -> axes.stream().anyMatch(in -> in.key().startsWith(outer.key() + ".")));
    return nested ? axes : axes.stream().sorted(Comparator.comparing(Inquiry.Axis::key)).toList();
  }

  private static boolean sameAxis(Inquiry.Axis a, Inquiry.Axis b) {
    return a.key().equals(b.key())
        && pairwise(choices(a), choices(b), RepeatedRequests::sameChoice);
  }

  /** An event gives named scenarios as the keys of an object, but other values as a list. */
  private static List<Inquiry.Choice> choices(Inquiry.Axis axis) {
    return axis.key().equals(Inquiry.SCENARIOS)
            && axis.choices().stream().allMatch(RepeatedRequests::named)
        ? axis.choices().stream().sorted(Comparator.comparing(Inquiry.Choice::label)).toList()
        : axis.choices();
  }

  private static boolean sameChoice(Inquiry.Choice a, Inquiry.Choice b) {
    return sameJson(a.value(), b.value())
        && (a.label().equals(b.label()) || (!named(a) && !named(b)));
  }

  /** Whether its label is more than the spelling of its value. */
  private static boolean named(Inquiry.Choice choice) {
    return !choice.label().equals(choice.value());
  }

  private static <T> boolean pairwise(List<T> a, List<T> b, BiPredicate<T, T> same) {
    return a.size() == b.size()
        && IntStream.range(0, a.size()).allMatch(i -> same.test(a.get(i), b.get(i)));
  }

  private static boolean sameJson(String a, String b) {
    return sameJson(a.getBytes(UTF_8), b.getBytes(UTF_8));
  }

  /** What is not strict JSON must be the same to the byte. */
  private static boolean sameJson(byte[] a, byte[] b) {
    try {
      return Arrays.equals(a, b)
          || JSON.readTree(a).equals(RepeatedRequests::compareValues, JSON.readTree(b));
    } catch (IOException | NumberFormatException e) {
      return false;
    }
  }

  private static int compareValues(JsonNode a, JsonNode b) {
    if (a.isNumber() && b.isNumber()) {
      return a.decimalValue().compareTo(b.decimalValue());
    }
    return a.equals(b) ? 0 : 1;
  }
}
