package org.headroom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.headroom.api.input.BadInputException;
import org.headroom.api.plan.Outcome;
import org.headroom.api.report.Comparison;
import org.headroom.api.report.Entry;
import org.headroom.api.report.Reports;
import org.headroom.api.report.Sweep;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanFile;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Writes the reports of studies. A result that cannot be read is named, and the rest are shown. */
@Component
public final class StudyReports implements Reports {
  private final Results results;

  @Activate
  public StudyReports(@Reference Results results) {
    this.results = results;
  }

  @Override
  public void write(Comparison comparison, Path folder) throws IOException {
    List<Page.Run> runs = new ArrayList<>();
    List<PlanDocument> plans = new ArrayList<>();
    for (Entry entry : comparison.entries()) {
      runs.add(run(entry, folder, Packer.MOST_BYTES / comparison.entries().size(), plans));
    }
    Html.write(
        new Page.OfComparison(
            PageUnits.of(plans), comparison.caseName(), comparison.findings(), runs),
        folder);
  }

  @Override
  public void write(Sweep sweep, Path folder) throws IOException {
    List<Page.Point> points = new ArrayList<>();
    List<PlanDocument> plans = new ArrayList<>();
    for (Sweep.Point point : sweep.points()) {
      points.add(
          new Page.Point(
              point.values(),
              point.entries().stream().map(entry -> run(entry, folder, 0, plans)).toList()));
    }
    Html.write(
        new Page.OfSweep(PageUnits.of(plans), sweep.caseName(), sweep.axes(), points), folder);
  }

  /**
   * An entry, with its hours if there is room for any. Its plan is added to those that were read.
   */
  private Page.Run run(Entry entry, Path home, int hourlyBytes, List<PlanDocument> read) {
    Path folder = entry.folder();
    if (folder == null) {
      return new Page.Run(entry.role(), null, entry.problem(), null, null);
    }
    JsonNode plan = null;
    Hours hours = null;
    String problem = entry.problem();
    try {
      PlanFile file = PlanFile.read(folder);
      read.add(file.plan());
      plan = Json.outline(file);
      hours = hourlyBytes > 0 ? hours(results.read(folder).result(), hourlyBytes) : null;
    } catch (IOException | BadInputException e) {
      if (problem == null) {
        problem = "Its result in " + folder.getFileName() + " is missing or damaged.";
      }
    }
    return new Page.Run(entry.role(), link(home, folder), problem, plan, hours);
  }

  private static @Nullable Hours hours(Result result, int mostBytes) {
    if (!(result.outcome() instanceof Outcome.Planned planned)) {
      return null;
    }
    Tracks tracks = new Tracks(result.study());
    tracks.addDispatch(planned.plan().schedule());
    return Packer.pack(tracks, mostBytes);
  }

  /** The relative URL of a result's own report, if it has one. */
  private static @Nullable String link(Path home, Path folder) {
    Path report = folder.resolve(Html.FILE).toAbsolutePath().normalize();
    if (!Files.exists(report)) {
      return null;
    }
    StringJoiner url = new StringJoiner("/");
    for (Path part : home.toAbsolutePath().normalize().relativize(report)) {
      url.add(URLEncoder.encode(part.toString(), UTF_8).replace("+", "%20"));
    }
    return url.toString();
  }
}
