package org.headroom.report.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.report.Comparison;
import org.headroom.api.report.Entry;
import org.headroom.api.report.Reports;
import org.headroom.api.report.Sweep;
import org.headroom.api.results.Results;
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
    StudyEntries entries = new StudyEntries(results, folder);
    List<Page.Run> runs = new ArrayList<>();
    for (Entry entry : comparison.entries()) {
      runs.add(entries.read(entry, Packer.MOST_BYTES / comparison.entries().size()));
    }
    Html.write(
        new Page.OfComparison(entries.units(), comparison.caseName(), comparison.findings(), runs),
        folder);
  }

  @Override
  public void write(Sweep sweep, Path folder) throws IOException {
    StudyEntries entries = new StudyEntries(results, folder);
    List<Page.Point> points = new ArrayList<>();
    for (Sweep.Point point : sweep.points()) {
      points.add(
          new Page.Point(
              point.values(),
              point.entries().stream().map(entry -> entries.read(entry, 0)).toList()));
    }
    Html.write(new Page.OfSweep(entries.units(), sweep.caseName(), sweep.axes(), points), folder);
  }
}
