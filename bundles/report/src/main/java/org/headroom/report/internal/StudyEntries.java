package org.headroom.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.plan.Outcome;
import org.headroom.api.report.Entry;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanFile;

/** Reads the result folders of one comparison or sweep for its page. */
final class StudyEntries {
  private final Results results;
  private final Path home;
  private final List<PlanDocument> plans = new ArrayList<>();

  /**
   * By the names of the clusters and their technologies, so that a sweep reads one entire result.
   */
  private final Map<List<String>, PlantGroups> groupsByFleet = new HashMap<>();

  StudyEntries(Results results, Path home) {
    this.results = results;
    this.home = home;
  }

  /** Those that suit the plans that have been read. */
  PageUnits units() {
    return PageUnits.of(plans);
  }

  /** An entry, with its hours if there is room for any. */
  Page.Run read(Entry entry, int hourlyBytes) {
    Path folder = entry.folder();
    if (folder == null) {
      return new Page.Run(entry.role(), null, entry.problem(), null, List.of());
    }
    JsonNode plan = null;
    List<Hours> hours = List.of();
    String problem = entry.problem();
    try {
      PlanFile file = PlanFile.read(folder);
      plans.add(file.plan());
      // If the rest of the folder is damaged, these figures are still shown.
      plan = PlanJson.outline(file, PlantGroups.NONE);
      if (hourlyBytes > 0) {
        Result result = results.read(folder).result();
        PlantGroups groups = PlantGroups.of(result.study());
        plan = PlanJson.outline(file, groups);
        hours = hours(result, groups, hourlyBytes);
      } else {
        plan = PlanJson.outline(file, groups(file.plan(), folder));
      }
    } catch (IOException | BadInputException e) {
      if (problem == null) {
        problem = "Its result in " + folder.getFileName() + " is missing or damaged.";
      }
    }
    return new Page.Run(entry.role(), Html.link(home, folder), problem, plan, hours);
  }

  private PlantGroups groups(PlanDocument plan, Path folder) throws BadInputException {
    if (plan.generators().size() <= PlantGroups.MOST
        && plan.zones().isEmpty()
        && plan.policies().isEmpty()
        && plan.periods().isEmpty()) {
      return PlantGroups.NONE;
    }
    List<String> fleet =
        Stream.concat(
                plan.generators().stream()
                    .flatMap(each -> Stream.of(each.name(), each.technology())),
                plan.periods().stream()
                    .limit(1)
                    .flatMap(period -> period.generators().stream())
                    .flatMap(each -> Stream.of(each.name(), each.technology())))
            .toList();
    PlantGroups groups = groupsByFleet.get(fleet);
    if (groups == null) {
      groups = PlantGroups.of(results.read(folder).result().study());
      groupsByFleet.put(fleet, groups);
    }
    return groups;
  }

  private static List<Hours> hours(Result result, PlantGroups groups, int mostBytes) {
    List<Result> periods = result.study().pathway() == null ? List.of(result) : result.periods();
    List<Hours> hours = new ArrayList<>();
    for (Result period : periods) {
      if (period.outcome() instanceof Outcome.Planned planned) {
        Tracks tracks = DispatchTracks.ofSystem(period.study(), planned.plan().schedule(), groups);
        hours.add(Packer.pack(tracks, mostBytes / periods.size()));
      }
    }
    return hours;
  }
}
