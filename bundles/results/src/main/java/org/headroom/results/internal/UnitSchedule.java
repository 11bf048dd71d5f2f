package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.results.internal.UnitTracks.Track;
import org.headroom.tables.CsvWriter;

/** Writes {@code units.csv}: a committed cluster's schedule as spells of its member units. */
final class UnitSchedule {
  static final List<String> HEADER =
      List.of(
          "block",
          "generator",
          "member",
          "unit",
          "state",
          "first_hour",
          "last_hour",
          "output_mwh",
          "note");

  /**
   * One physical unit.
   *
   * @param number from 1, among the units of its row
   */
  private record Unit(Generator row, int number) {
    String label() {
      return row.name() + " unit " + number;
    }
  }

  /**
   * Hours of one state, from {@code first} up to but not including {@code end}.
   *
   * @param length with what it has on the other side of the wrap
   */
  private record Spell(boolean on, int first, int end, int length) {}

  private final List<Unit> units = new ArrayList<>();
  private final List<ClusterBlock> year;
  private final CsvWriter csv;

  /** Where fewer units are installed than the case has, those that burn least are kept. */
  UnitSchedule(Cluster cluster, List<ClusterBlock> year, CsvWriter csv) {
    this.year = year;
    this.csv = csv;
    int installed = (int) Math.round(year.get(0).holding().installed());
    List<Generator> rows =
        cluster.members().stream()
            .sorted(Comparator.comparingDouble(row -> row.get(Trait.HEAT_RATE_MMBTU_PER_MWH)))
            .toList();
    for (Generator row : rows) {
      double count = rows.size() == 1 || row.newUnitsLimit() > 0 ? installed : row.existingUnits();
      for (int number = 1; number <= count && units.size() < installed; number++) {
        units.add(new Unit(row, number));
      }
    }
  }

  void write() throws IOException {
    int[] unitsOut =
        year.stream().mapToInt(block -> (int) Math.round(block.schedule().out())).toArray();
    Outages outages =
        Outages.of(
            unitsOut,
            year.stream()
                .mapToDouble(block -> block.block().weight() * block.block().hours() / 168)
                .toArray(),
            units.stream()
                .mapToDouble(
                    unit ->
                        Arrays.stream(unitsOut).sum() == 0
                            ? 0
                            : unit.row().get(Trait.MAINTENANCE_WEEKS))
                .toArray());
    for (int b = 0; b < year.size(); b++) {
      ClusterBlock block = year.get(b);
      List<Unit> available = new ArrayList<>();
      for (int u = 0; u < units.size(); u++) {
        if (outages.isOut(u, b)) {
          String note =
              outages.isShort(u)
                  ? "less maintenance than this unit needs"
                  : outages.isSplit(u) ? "maintenance is in more than one stretch" : "";
          row(
              block,
              units.get(u),
              "maintenance",
              new Spell(false, 0, block.block().hours(), 0),
              0,
              note);
        } else {
          available.add(units.get(u));
        }
      }
      writeSpells(block, available);
    }
  }

  private void writeSpells(ClusterBlock block, List<Unit> available) throws IOException {
    int hours = block.block().hours();
    List<Track> tracks = UnitTracks.of(Commitment.of(block));
    List<List<Spell>> spells = spells(tracks, hours);
    Unit[] unitOf = match(block, available, tracks, spells);
    double[] onLineMw = new double[hours];
    for (int i = 0; i < unitOf.length; i++) {
      double size = unitOf[i].row().unitMw();
      tracks.get(i).on().stream().forEach(hour -> onLineMw[hour] += size);
    }
    Comparator<Integer> byUnit =
        Comparator.<Integer, String>comparing(i -> unitOf[i].row().name())
            .thenComparingInt(i -> unitOf[i].number());
    for (int i : IntStream.range(0, unitOf.length).boxed().sorted(byUnit).toList()) {
      Unit unit = unitOf[i];
      int next = tracks.get(i).next();
      for (Spell spell : spells.get(i)) {
        double perMw =
            IntStream.range(spell.first(), spell.on() ? spell.end() : 0)
                .mapToDouble(hour -> block.at(Quantity.OUTPUT_MW, hour) / onLineMw[hour])
                .sum();
        String note = "";
        if (isTooShort(spell, unit, block)) {
          note = "shorter than this unit's own minimum time";
        } else if (next != i && spell.end() == hours) {
          note = "when the block wraps, carries on as " + unitOf[next].label();
        }
        row(block, unit, spell.on() ? "on" : "off", spell, perMw * unit.row().unitMw(), note);
      }
    }
  }

  /** Units with the longest minimum times choose first, each the busiest track that suits it. */
  private static Unit[] match(
      ClusterBlock block, List<Unit> available, List<Track> tracks, List<List<Spell>> spells) {
    List<Integer> free =
        IntStream.range(0, tracks.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> -tracks.get(i).on().cardinality()))
            .collect(Collectors.toCollection(ArrayList::new));
    Unit[] unitOf = new Unit[tracks.size()];
    Comparator<Unit> stiffestFirst =
        Comparator.comparingDouble(
            unit -> -unit.row().get(Trait.MIN_UP_HOURS) - unit.row().get(Trait.MIN_DOWN_HOURS));
    for (Unit unit : available.stream().sorted(stiffestFirst).toList()) {
      Predicate<Integer> suits =
          i -> spells.get(i).stream().noneMatch(spell -> isTooShort(spell, unit, block));
      Integer track = free.stream().filter(suits).findFirst().orElse(free.get(0));
      free.remove(track);
      unitOf[track] = unit;
    }
    return unitOf;
  }

  private static boolean isTooShort(Spell spell, Unit unit, ClusterBlock block) {
    return spell.length()
        < Commitment.window(
            unit.row(), spell.on() ? Trait.MIN_UP_HOURS : Trait.MIN_DOWN_HOURS, block);
  }

  private static List<List<Spell>> spells(List<Track> tracks, int hours) {
    Map<Integer, Track> before = new HashMap<>();
    tracks.forEach(track -> before.put(track.next(), track));
    List<List<Spell>> all = new ArrayList<>();
    for (Track track : tracks) {
      // Three laps in a row, with this track's in the middle.
      BitSet laps = new BitSet();
      requireNonNull(before.get(all.size())).on().stream().forEach(laps::set);
      track.on().stream().forEach(hour -> laps.set(hours + hour));
      tracks.get(track.next()).on().stream().forEach(hour -> laps.set(2 * hours + hour));
      List<Spell> spells = new ArrayList<>();
      for (int first = 0; first < 2 * hours; ) {
        int change = laps.get(first) ? laps.nextClearBit(first) : laps.nextSetBit(first);
        int end = change < 0 ? 3 * hours : change;
        if (end > hours) {
          spells.add(
              new Spell(
                  laps.get(first),
                  Math.max(0, first - hours),
                  Math.min(hours, end - hours),
                  end - first));
        }
        first = end;
      }
      all.add(spells);
    }
    return all;
  }

  private void row(
      ClusterBlock block, Unit unit, String state, Spell spell, double mwh, String note)
      throws IOException {
    csv.number(block.block().number())
        .text(block.unit().name())
        .text(unit.row().name())
        .number(unit.number())
        .text(state);
    csv.number(spell.first() + 1)
        .number(spell.end())
        .number(Precision.spellMwh(mwh, unit.row().unitMw()))
        .text(note)
        .endRow();
  }
}
