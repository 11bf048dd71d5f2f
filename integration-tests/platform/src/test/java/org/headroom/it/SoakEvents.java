package org.headroom.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.headroom.it.SoakEvent.Expected;
import org.headroom.it.SoakEvent.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The soak's seeded stream of events. Each new run has a carbon price, and so a cost, of its own.
 */
final class SoakEvents {
  private static final List<Integer> DEMANDS_MW = List.of(150, 250, 480);
  private static final List<Kind> ODD =
      List.copyOf(EnumSet.range(Kind.NEWLINE_IN_PROPERTY, Kind.UNKNOWN_BASE));
  private static final int LONG_BYTES = 40_000;

  /** Repeats, conflicts and replans refer to one of so many newest runs, which are not pruned. */
  private static final int RECENT = 40;

  private final Random random;
  private final int oddEvery;
  private final Predicate<String> accepted;
  private final List<SoakEvent> recent = new ArrayList<>();
  private int serial;

  /** {@code accepted} tells whether a worker has published a status for an id. */
  SoakEvents(long seed, int oddEvery, Predicate<String> accepted) {
    random = new Random(seed);
    this.oddEvery = oddEvery;
    this.accepted = accepted;
  }

  static void writeCases(Path folder) throws IOException {
    for (int demandMw : DEMANDS_MW) {
      Path tiny = Files.createDirectories(folder.resolve("cases/tiny-" + demandMw));
      for (Map.Entry<String, String> file : Tiny.files(demandMw).entrySet()) {
        Files.writeString(tiny.resolve(file.getKey()), file.getValue());
      }
    }
  }

  SoakEvent next() {
    serial++;
    Kind kind = serial % oddEvery == 0 ? ODD.get((serial / oddEvery - 1) % ODD.size()) : usual();
    // A client builds on a run, or reuses its id by mistake, only once it has heard of the run.
    List<SoakEvent> known =
        recent.stream().filter(event -> accepted.test(requireNonNull(event.id()))).toList();
    int pick = random.nextInt(RECENT);
    if (known.isEmpty()
        && EnumSet.of(Kind.REPLAN, Kind.REPEAT, Kind.CONFLICTING_ID).contains(kind)) {
      kind = Kind.NAMED_CASE;
    }
    String id = "e" + serial;
    return switch (kind) {
      case NAMED_CASE, INLINE_TABLES, PADDED, LONG_CORRELATION -> valid(kind, null, null);
      case NEWLINE_IN_PROPERTY -> valid(kind, null, "two\nlines");
      case EMOJI_IN_PROPERTY -> valid(kind, null, "\uD83D\uDD0C\uFEFF");
      case LONG_PROPERTY -> valid(kind, null, "x".repeat(LONG_BYTES));
      case REPLAN -> valid(kind, known.get(pick % known.size()), null);
      case REPEAT -> repeat(recent.get(pick % recent.size()));
      case CONFLICTING_ID -> conflict(requireNonNull(known.get(pick % known.size()).id()));
      case NOT_JSON -> invalid(kind, null, "please plan " + id);
      case BAD_ID -> invalid(kind, null, "{'id': '../" + id + "/#', 'case': 'tiny-250'}");
      case EMPTY -> invalid(kind, null, "");
      case RANDOM_BYTES -> new SoakEvent(serial, kind, null, bytes(2000), null, bytes(8), null);
      case UNKNOWN_CASE -> invalid(kind, id, "{'id': '" + id + "', 'case': 'absent'}");
      case UNKNOWN_BASE -> invalid(kind, id, "{'id': '" + id + "', 'base': 'absent'}");
      case DEEP_NESTING -> invalid(kind, id, "{'id': '" + id + "', 'x': " + "[".repeat(50_000));
      case BAD_SCENARIO ->
          invalid(kind, id, "{'id': '" + id + "', 'case': 'tiny-250', 'scenario': {'polcy': 1}}");
    };
  }

  private Kind usual() {
    int percent = random.nextInt(100);
    if (percent < 3) {
      return Kind.REPEAT;
    } else if (percent < 6) {
      return Kind.REPLAN;
    }
    return percent < 16 ? Kind.INLINE_TABLES : Kind.NAMED_CASE;
  }

  private SoakEvent valid(Kind kind, @Nullable SoakEvent base, @Nullable String userProperty) {
    String id = (serial % 7 == 0 ? "e." : "e") + serial;
    int demandMw = DEMANDS_MW.get(random.nextInt(DEMANDS_MW.size()));
    ObjectNode event = Tap.JSON.createObjectNode().put("id", id);
    if (base != null) {
      demandMw = requireNonNull(base.expected()).demandMw();
      event.put("base", base.id());
    } else if (kind == Kind.INLINE_TABLES) {
      Tiny.files(demandMw).forEach(event.putObject("tables")::put);
    } else {
      event.put("case", "tiny-" + demandMw);
    }
    Expected expected = new Expected(demandMw, serial % 50_000 / 100.0, base != null);
    event
        .putObject("scenario")
        .putObject("policy")
        .put("carbon_price_usd_per_t", expected.carbonUsdPerTonne());
    String text = event + (kind == Kind.PADDED ? " \r\n".repeat(300_000) : "");
    byte[] correlation = kind == Kind.LONG_CORRELATION ? bytes(LONG_BYTES) : oneInFive();
    SoakEvent made =
        new SoakEvent(serial, kind, id, text.getBytes(UTF_8), expected, correlation, userProperty);
    recent.add(made);
    if (recent.size() > RECENT) {
      recent.remove(0);
    }
    return made;
  }

  private SoakEvent repeat(SoakEvent first) {
    return new SoakEvent(
        serial, Kind.REPEAT, first.id(), first.payload(), first.expected(), bytes(8), null);
  }

  private SoakEvent conflict(String id) {
    return invalid(Kind.CONFLICTING_ID, id, "{'id': '" + id + "', 'case': 'tiny-250'}");
  }

  /** It has a response topic, by which its rejection is told from that of any other. */
  private SoakEvent invalid(Kind kind, @Nullable String id, String text) {
    byte[] payload = text.replace('\'', '"').getBytes(UTF_8);
    return new SoakEvent(serial, kind, id, payload, null, bytes(8), null);
  }

  private byte @Nullable [] oneInFive() {
    return random.nextInt(5) == 0 ? bytes(8) : null;
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }
}
