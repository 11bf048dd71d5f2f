package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.report.Role;
import org.headroom.tables.CsvWriter;
import org.jspecify.annotations.Nullable;

/** The file {@code sweep.csv}: a row for each plan. */
final class SweepCsv {
  static final String NAME = "sweep.csv";

  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d{1,15})?");
  private static final String BUILT = "new_mw:";

  private SweepCsv() {}

  static byte[] bytes(Inquiry inquiry, List<PointResult> answers) throws IOException {
    Set<String> fields = new LinkedHashSet<>(List.of("status"));
    Set<String> built = new TreeSet<>();
    for (RunResult run : answers.stream().flatMap(answer -> answer.runs().stream()).toList()) {
      StoredPlan file = run.file();
      if (file != null) {
        file.json()
            .propertyStream()
            .filter(field -> field.getValue().isValueNode() && !field.getKey().equals("changes"))
            .forEach(field -> fields.add(field.getKey()));
        file.totals().generators().stream()
            .filter(plant -> plant.newUnits() > 0)
            .forEach(plant -> built.add(plant.name()));
      }
    }
    List<String> header = new ArrayList<>(inquiry.axes().stream().map(Inquiry.Axis::key).toList());
    if (inquiry.contrast() != null) {
      header.add("model");
    }
    header.addAll(fields);
    built.forEach(name -> header.add(BUILT + name));
    header.addAll(List.of("folder", "problem"));
    StringWriter text = new StringWriter();
    try (CsvWriter csv = new CsvWriter(text, header)) {
      for (PointResult answer : answers) {
        for (RunResult run : answer.runs()) {
          keys(csv, answer.point(), run.role());
          figures(csv, run, fields, built);
          csv.text(run.file() == null ? "" : run.name()).text(run.problem()).endRow();
        }
      }
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void keys(CsvWriter csv, Point point, @Nullable Role role) throws IOException {
    for (String label : point.labels()) {
      if (NUMBER.matcher(label).matches()) {
        csv.number(Double.parseDouble(label));
      } else {
        csv.text(label);
      }
    }
    if (role != null) {
      csv.text(role.key());
    }
  }

  private static void figures(CsvWriter csv, RunResult run, Set<String> fields, Set<String> built)
      throws IOException {
    StoredPlan file = run.file();
    for (String field : fields) {
      JsonNode value = file == null ? null : file.json().get(field);
      if (value != null && value.isNumber()) {
        csv.number(value.asDouble());
      } else {
        csv.text(field.equals("status") ? run.status() : value == null ? "" : value.asText(""));
      }
    }
    for (String name : built) {
      if (run.plan().isPresent()) {
        csv.number(run.plan().get().of(name, StoredPlan.ClusterFigures::newMw));
      } else {
        csv.text("");
      }
    }
  }
}
