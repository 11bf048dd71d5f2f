package org.headroom.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Text;
import org.jspecify.annotations.Nullable;

/** Collects the faults, warnings and notices of reading a case, to report them all at once. */
public final class Findings {
  /** A column that is wrong throughout would otherwise bury every other fault. */
  private static final int MAX_PER_COLUMN = 100;

  private record Place(String file, String column) {}

  private final Set<Fault> faults = new LinkedHashSet<>();

  private final Set<Fault> likelyCauses = new LinkedHashSet<>();
  private final Map<Fault, Set<String>> possibleCauses = new LinkedHashMap<>();
  private final Map<Place, String> furtherRemedies = new LinkedHashMap<>();
  private @Nullable Fault advice;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> notices = new LinkedHashSet<>();

  public void add(Fault fault) {
    faults.add(fault);
  }

  public void add(BadInputException failure) {
    failure.faults().forEach(this::add);
  }

  /** Something that may be a mistake. */
  public void warn(Fault doubt) {
    warnings.add(doubt.describe());
  }

  /** A warning that is listed before the faults too, if there are any, as it may explain them. */
  public void warnOfLikelyCause(Fault doubt) {
    warn(doubt);
    likelyCauses.add(doubt);
  }

  /** The same, but it is listed only if a fault is in one of these columns of its file. */
  public void warnOfPossibleCause(Fault doubt, Set<String> columns) {
    warn(doubt);
    possibleCauses.put(doubt, columns);
  }

  /** Adds a sentence to the remedy of a column's first fault, if it comes to have one. */
  public void addRemedy(String file, String column, String sentence) {
    furtherRemedies.put(new Place(file, column), sentence);
  }

  /** Sets the advice that ends the list of faults, or of notices if there are no faults. */
  public void advise(Fault latest) {
    advice = latest;
  }

  /** Something that the reader did on purpose, such as skipping a title. */
  public void notice(String file, String text) {
    notices.add(Text.printable(file + ": " + text));
  }

  public boolean hasFaults() {
    return !faults.isEmpty();
  }

  public int faultCount() {
    return faults.size();
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public List<String> notices() {
    return Stream.concat(notices.stream(), Stream.ofNullable(advice).map(Fault::describe)).toList();
  }

  private boolean hasFaultIn(String file, Set<String> columns) {
    return faults.stream()
        .anyMatch(fault -> fault.file().equals(file) && columns.contains(fault.column()));
  }

  public void throwIfFaults() throws BadInputException {
    if (hasFaults()) {
      throw new BadInputException(faults());
    }
  }

  /** The faults as they are reported, with what may explain them. */
  public List<Fault> faults() {
    if (faults.isEmpty()) {
      return List.of();
    }
    Map<Place, Integer> counts = new LinkedHashMap<>();
    List<Fault> all = new ArrayList<>(likelyCauses);
    possibleCauses.entrySet().stream()
        .filter(cause -> hasFaultIn(cause.getKey().file(), cause.getValue()))
        .forEach(cause -> all.add(cause.getKey()));
    for (Fault fault : faults) {
      Place place = new Place(fault.file(), fault.column());
      int count = counts.merge(place, 1, Integer::sum);
      if (count == 1 && furtherRemedies.containsKey(place)) {
        String remedy = fault.remedy() + " " + furtherRemedies.get(place);
        all.add(new Fault(fault.file(), fault.row(), fault.column(), fault.problem(), remedy));
      } else if (count <= MAX_PER_COLUMN) {
        all.add(fault);
      }
    }
    counts.forEach(
        (place, count) -> {
          if (count > MAX_PER_COLUMN) {
            String rest = (count - MAX_PER_COLUMN) + " more faults here are not listed.";
            all.add(new Fault(place.file(), 0, place.column(), rest, "Fix those above first."));
          }
        });
    Stream.ofNullable(advice).forEach(all::add);
    return all;
  }
}
