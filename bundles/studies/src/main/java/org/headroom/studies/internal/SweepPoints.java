package org.headroom.studies.internal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.Scenario;

/** The points of an inquiry. All are read and checked before any is planned. */
final class SweepPoints {
  private static final int MOST_POINTS = 1000;
  private static final int LONGEST_NAME = 80;
  private static final Pattern IN_PERIOD = Pattern.compile("periods\\.(\\d+)\\.(.+)");
  private static final Pattern OF_ROW =
      Pattern.compile("(?:scenario\\.)?(?:lines|policies)\\.(.+)\\.([^.]+)");

  private SweepPoints() {}

  /** In the order of the axes, the last changing fastest. */
  static List<Point> of(Inquiries.Task task, Cases cases) throws BadInputException {
    List<Inquiry.Axis> axes = task.inquiry().axes();
    int count = count(axes);
    List<Point> points = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      List<Inquiry.Choice> choices = new ArrayList<>();
      int turn = 0;
      int stride = count;
      for (Inquiry.Axis axis : axes) {
        int size = axis.choices().size();
        stride /= size;
        int position = index / stride % size;
        choices.add(axis.choices().get(position));
        // Every other row is walked backwards.
        turn = turn * size + (turn % 2 == 0 ? position : size - 1 - position);
      }
      points.add(point(task, cases, choices, turn));
    }
    if (points.stream().allMatch(point -> point.loaded() == null)) {
      throw new BadInputException(
          points.stream().flatMap(point -> point.faults().stream()).distinct().toList());
    }
    return points;
  }

  private static int count(List<Inquiry.Axis> axes) throws BadInputException {
    Set<String> keys = new HashSet<>();
    long count = 1;
    for (Inquiry.Axis axis : axes) {
      count *= axis.choices().size();
      if (!keys.add(axis.key())) {
        throw refusal(axis, "It is varied twice.", "Give all its values in one list.");
      } else if (count == 0) {
        throw refusal(axis, "It has no values.", "Give at least one.");
      } else if (axis.choices().stream().map(Inquiry.Choice::label).distinct().count()
          < axis.choices().size()) {
        throw refusal(axis, "A value is given twice.", "Give each once.");
      } else if (count > MOST_POINTS) {
        throw refusal(axis, "The sweep has more than " + MOST_POINTS + " points.", "Split it.");
      }
    }
    return (int) count;
  }

  private static BadInputException refusal(Inquiry.Axis axis, String problem, String remedy) {
    return new BadInputException(new Fault("sweep", 0, axis.key(), problem, remedy));
  }

  private static Point point(
      Inquiries.Task task, Cases cases, List<Inquiry.Choice> choices, int turn) {
    List<Inquiry.Axis> axes = task.inquiry().axes();
    List<String> labels = choices.stream().map(Inquiry.Choice::label).toList();
    String name = name(axes, labels);
    try {
      List<ScenarioLayer> layers = new ArrayList<>();
      List<String> settings = new ArrayList<>();
      for (int a = 0; a < axes.size(); a++) {
        if (axes.get(a).key().equals(Inquiry.SCENARIOS)) {
          layers.add(new ScenarioLayer(labels.get(a), choices.get(a).value()));
        } else {
          settings.add(axes.get(a).key() + "=" + choices.get(a).value());
        }
      }
      layers.add(cases.layer("sweep", settings));
      Cases.Loaded loaded = cases.load(task.request(), layers);
      Inquiry.Contrast contrast = task.inquiry().contrast();
      List<Scenario.Solve> solves = new ArrayList<>(List.of(loaded.study().scenario().solve()));
      if (contrast != null) {
        solves.add(
            cases.check(
                loaded,
                List.of(new ScenarioLayer("the merit-order settings", contrast.meritOrder()))));
        solves.add(
            cases.check(
                loaded, List.of(new ScenarioLayer("the operated settings", contrast.operated()))));
      }
      return new Point(labels, name, turn, loaded, solves, List.of());
    } catch (BadInputException e) {
      return new Point(labels, name, turn, null, List.of(), e.faults());
    }
  }

  /** A key's last part, after the name of its line or policy and the position of its period. */
  private static String shortKey(String key) {
    Matcher inPeriod = IN_PERIOD.matcher(key);
    if (inPeriod.matches()) {
      return "period" + inPeriod.group(1) + "_" + shortKey(inPeriod.group(2));
    }
    Matcher ofRow = OF_ROW.matcher(key);
    return ofRow.matches()
        ? ofRow.group(1) + "_" + ofRow.group(2)
        : key.replaceFirst("(?s).*\\.", "");
  }

  /**
   * Such as {@code rps-0.2_carbon_cap_mt-47}. One that does not spell its values out ends with
   * their digest.
   */
  private static String name(List<Inquiry.Axis> axes, List<String> labels) {
    String spelled =
        IntStream.range(0, axes.size())
            .mapToObj(a -> shortKey(axes.get(a).key()) + "-" + labels.get(a))
            .collect(Collectors.joining("_"));
    String safe = spelled.replaceAll("[^a-z0-9._-]", "_");
    return safe.equals(spelled)
            && safe.length() <= LONGEST_NAME
            && (axes.size() < 2 || labels.stream().noneMatch(label -> label.contains("-")))
        ? safe
        : safe.substring(0, Math.min(safe.length(), LONGEST_NAME))
            + "_"
            + UUID.nameUUIDFromBytes(String.join("\n", labels).getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
  }
}
