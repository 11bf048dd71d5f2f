package org.headroom.runs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.api.run.Runs.Admission.ACCEPTED;
import static org.headroom.api.run.Runs.Admission.CONFLICT;
import static org.headroom.api.run.Runs.Admission.REPEATED;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunTransfers;
import org.headroom.api.run.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatedRequestsTest extends RunsFixture {
  private static final RunRequest.Source GRID = new RunRequest.Named("grid");

  private static Inquiry.Axis axis(String key, String... values) {
    return new Inquiry.Axis(
        key, Stream.of(values).map(value -> new Inquiry.Choice(value, value)).toList());
  }

  private static Inquiry.Axis scenarios(Inquiry.Choice... named) {
    return new Inquiry.Axis(Inquiry.SCENARIOS, List.of(named));
  }

  private Runs.Admission sweep(Inquiry.Axis... axes) throws Exception {
    return runs.submit(new RunRequest("s", GRID, "{}", false, new Inquiry(List.of(axes), null)));
  }

  /** A request for each place that can hold a number. */
  private static List<RunRequest> requestsWith(String value) {
    String json = "{\"x\": " + value + "}";
    Inquiry.Axis named = scenarios(new Inquiry.Choice("dry", json));
    CaseFiles tables = CaseFiles.ofText(Map.of("scenario.json", json, "a.csv", "a"));
    return List.of(
        new RunRequest("scenario", GRID, json, false),
        new RunRequest("tables", new RunRequest.Tables(tables), "{}", false),
        study("vary", new Inquiry(List.of(axis("x", value, "7")), null)),
        study("named", new Inquiry(List.of(named), null)),
        study("merit", new Inquiry(List.of(), new Inquiry.Contrast(json, "{}"))),
        study("operated", new Inquiry(List.of(), new Inquiry.Contrast("{}", json))));
  }

  private static RunRequest study(String id, Inquiry inquiry) {
    return new RunRequest(id, GRID, "{}", false, inquiry);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0                | 0.0                | REPEATED
          0e0              | -0                 | REPEATED
          -0.0             | 0                  | REPEATED
          1e2              | 100                | REPEATED
          {"a":1,"b":[2]}  | {"b":[2.0], "a":1} | REPEATED
          0                | 1e-300             | CONFLICT
          0                | "0"                | CONFLICT
          "0"              | "0.0"              | CONFLICT
          0                | null               | CONFLICT
          [1,2]            | [2,1]              | CONFLICT
          [[1],2]          | [[1,2]]            | CONFLICT
          "null"           | null               | CONFLICT
          "\\ud800"         | "?"                | CONFLICT
          {"a":2}          | {"a":1,"a":2}      | CONFLICT
          """)
  void onlyTheValueCountsWhereverItStands(String first, String second, Runs.Admission expected)
      throws Exception {
    for (RunRequest request : requestsWith(first)) {
      assertThat(runs.submit(request)).isEqualTo(ACCEPTED);
    }
    for (RunRequest request : requestsWith(second)) {
      assertThat(runs.submit(request)).as(request.id()).isEqualTo(expected);
    }
  }

  @Test
  void theOrderOfKeysDoesNotCountButThatOfValuesAndTheNamesDo() throws Exception {
    Inquiry.Choice one = new Inquiry.Choice("1", "{}");
    Inquiry.Choice two = new Inquiry.Choice("2", "{\"x\":2}");
    Inquiry.Axis a = axis("a", "1", "2");
    Inquiry.Axis b = axis("b", "3");
    sweep(scenarios(one, two), a, b);
    assertThat(sweep(scenarios(two, one), b, a)).isEqualTo(REPEATED);
    assertThat(sweep(scenarios(one, two), axis("a", "2", "1"), b)).isEqualTo(CONFLICT);
    assertThat(sweep(scenarios(new Inquiry.Choice("1.0", "{}"), two), a, b)).isEqualTo(CONFLICT);
    assertThat(sweep(scenarios(one, two), a)).isEqualTo(CONFLICT);
  }

  @Test
  void theOrderCountsWhereOneKeyOverridesAnother() throws Exception {
    sweep(axis("policy", "{\"rps\":0}"), axis("policy.rps", "1"));
    assertThat(sweep(axis("policy.rps", "1"), axis("policy", "{\"rps\":0}"))).isEqualTo(CONFLICT);
  }

  @Test
  void anotherSourceOrKindIsAConflict() throws Exception {
    runs.submit(new RunRequest("a", GRID, "{}", false));
    runs.submit(new RunRequest("b", new RunRequest.Base("a"), "{}", false));
    for (RunRequest other :
        List.of(
            new RunRequest("a", GRID, "{}", true),
            new RunRequest("a", new RunRequest.Named("other"), "{}", false),
            study("a", new Inquiry(List.of(axis("x", "1")), null)),
            new RunRequest("b", GRID, "{}", false))) {
      assertThat(runs.submit(other)).as("%s", other).isEqualTo(CONFLICT);
    }
  }

  /** Records on a broker have it, and a worker lets go of a run whose record has another. */
  @Test
  void aFingerprintNeverChanges() {
    RunRequest request =
        new RunRequest(
            "a",
            new RunRequest.Named("small"),
            "{\"policy\": {\"rps\": 0.5}}",
            false,
            new Inquiry(List.of(axis("system.wacc", "0.1", "0.2")), null));
    assertThat(runs.transfers().orElseThrow().fingerprint(request))
        .isEqualTo("2:896c93c6143606bb9c07d1d7c154d63f9fc2cdc744b09e03c5e17a06b8b3bc57");
  }

  @Test
  void aSweepThatTheFirstReleaseStoredIsKnownInAnySpelling() throws Exception {
    close();
    Path released = Path.of("../../integration-tests/releases/0.1.0/data/runs/sweep");
    Path run = Files.createDirectories(folder.resolve("data/runs/sweep"));
    for (String file : List.of("order.json", "end.json")) {
      Files.copy(released.resolve(file), run.resolve(file));
    }
    open();
    for (Map.Entry<String, Runs.Admission> last :
        Map.of("0.5", REPEATED, "5e-1", REPEATED, "0.6", CONFLICT).entrySet()) {
      Inquiry sweep = new Inquiry(List.of(axis("policy.rps", "0.1", last.getKey())), null);
      RunRequest request =
          new RunRequest(
              "sweep",
              new RunRequest.Named("small"),
              "{\"operations\":\"merit_order\"}",
              false,
              sweep);
      assertThat(runs.submit(request)).isEqualTo(last.getValue());
      RunTransfers transfers = runs.transfers().orElseThrow();
      String stored = transfers.describe("sweep").orElseThrow().fingerprint();
      assertThat(stored.equals(transfers.fingerprint(request)))
          .isEqualTo(last.getValue() == REPEATED);
    }
  }
}
