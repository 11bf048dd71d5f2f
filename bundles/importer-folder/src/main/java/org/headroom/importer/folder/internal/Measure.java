package org.headroom.importer.folder.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;

/**
 * A unit of measure, such as $/kW-yr. Heat and electricity are different dimensions, so a price for
 * each MWh is never taken for one for each MMBtu.
 *
 * @param factor its size in MW, hours, years, MMBtu, dollars, tonnes and shares
 * @param dimensions the power of each dimension that it has
 */
record Measure(double factor, Map<Dimension, Integer> dimensions) {
  /** Years are apart from hours, since they are what costs and outages are counted over. */
  enum Dimension {
    POWER,
    TIME,
    YEAR,
    HEAT,
    MONEY,
    MASS,
    SHARE
  }

  static final Measure COUNT = new Measure(1, Map.of());
  static final Measure SHARE = of(1, Dimension.SHARE);
  static final Measure YEAR = of(1, Dimension.YEAR);

  private static final double MMBTU_PER_GJ = 1 / 1.05505585262;
  private static final double TONNES_PER_POUND = 0.45359237e-3;
  private static final Map<String, Measure> BY_WORD = byWord();

  /** Words that qualify a unit and leave its size alone, such as the year of a dollar. */
  private static final Pattern QUALIFIER =
      Pattern.compile("net|ac|e|el|hhv|co2e?|us|real|nominal|in|of|installed|(19|20)\\d\\d");

  /** Signs of a unit that is unknown, or that has two meanings, as "ton" and "MBtu" have. */
  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "per|\\p{Sc}|[kmgt](w|va|j)(h|th|dc|p|t|r)?|hp|tons?|mt|kt|mbtu|mm?cf|bbl|gal|[kmg]cal|eur|gbp"
              + "|cad|aud|cents?|hundreds?|billions?|1?0+s?|x10+");

  private static Measure of(double factor, Dimension dimension) {
    return new Measure(factor, Map.of(dimension, 1));
  }

  private static Map<String, Measure> byWord() {
    Map<String, Measure> units = new HashMap<>();
    BiConsumer<String, Measure> define =
        (words, unit) -> Stream.of(words.split(" ", -1)).forEach(word -> units.put(word, unit));
    Map.of("w", 1e-6, "kw", 1e-3, "mw", 1.0, "gw", 1e3, "tw", 1e6)
        .forEach(
            (word, mw) -> {
              define.accept(word + " " + word + "e " + word + "ac", of(mw, Dimension.POWER));
              define.accept(word + "h", of(mw, Dimension.POWER).times(of(1, Dimension.TIME), 1));
            });
    define.accept("kilowatt kilowatts", of(1e-3, Dimension.POWER));
    define.accept("megawatt megawatts", of(1, Dimension.POWER));
    define.accept("gigawatt gigawatts", of(1e3, Dimension.POWER));
    define.accept("min mins minute minutes", of(1.0 / 60, Dimension.TIME));
    define.accept("h hr hrs hour hours", of(1, Dimension.TIME));
    define.accept("day days", of(24, Dimension.TIME));
    define.accept("wk wks week weeks", of(168, Dimension.TIME));
    define.accept("mo month months", of(1.0 / 12, Dimension.YEAR));
    define.accept("a y yr yrs year years", YEAR);
    define.accept("btu", of(1e-6, Dimension.HEAT));
    define.accept("therm therms", of(0.1, Dimension.HEAT));
    define.accept("mmbtu dth", of(1, Dimension.HEAT));
    define.accept("kj", of(1e-6 * MMBTU_PER_GJ, Dimension.HEAT));
    define.accept("mj", of(1e-3 * MMBTU_PER_GJ, Dimension.HEAT));
    define.accept("gj", of(MMBTU_PER_GJ, Dimension.HEAT));
    define.accept("usd dollar dollars", of(1, Dimension.MONEY));
    define.accept("t tco2 tonne tonnes", of(1, Dimension.MASS));
    define.accept("kg kgco2", of(1e-3, Dimension.MASS));
    define.accept("lb lbs pounds", of(TONNES_PER_POUND, Dimension.MASS));
    define.accept("shortton", of(2000 * TONNES_PER_POUND, Dimension.MASS));
    define.accept("share fraction pu", SHARE);
    define.accept("percent pct", of(0.01, Dimension.SHARE));
    define.accept("count number unit units start", COUNT);
    define.accept("k thousand thousands", new Measure(1e3, Map.of()));
    define.accept("million millions", new Measure(1e6, Map.of()));
    return Map.copyOf(units);
  }

  /** The unit that a text spells. Every word after the first "per" or "/" divides. */
  static Optional<Measure> parse(String text) {
    List<String> words = words(text);
    Measure unit = COUNT;
    int power = 1;
    for (String word : words) {
      Measure part = BY_WORD.get(word);
      if (word.equals("per") && !word.equals(words.get(0))) {
        power = -1;
      } else if (part == null) {
        return Optional.empty();
      } else {
        unit = unit.times(part, power);
      }
    }
    return words.isEmpty() ? Optional.empty() : Optional.of(unit);
  }

  /** Whether a text seems to state a unit, even one that {@link #parse} does not know. */
  static boolean isMeant(String text) {
    return words(text).stream()
        .anyMatch(
            word ->
                OTHER_UNIT.matcher(word).matches()
                    || (BY_WORD.containsKey(word) && !word.equals("a") && !word.equals("y")));
  }

  static boolean isPercent(String text) {
    return words(text).stream().anyMatch(word -> word.equals("percent") || word.equals("pct"));
  }

  private static List<String> words(String text) {
    String spelled =
        Normalizer.normalize(Names.key(text), Normalizer.Form.NFKC)
            .replaceAll("^(0 ?(-|\u2013|to|\\.\\.) ?1|p\\.u\\.?|per unit)$", "share")
            .replaceAll("%|per cent", " percent ")
            .replaceAll("metric (tonne|ton)s?", "t")
            .replaceAll("short tons?", "shortton")
            .replace("$", " usd ")
            .replace("#", " count ")
            .replace("/", " per ")
            .replaceAll("\\p{Sc}", " $0 ");
    return Stream.of(spelled.split("[^\\p{L}\\p{N}\\p{Sc}]+", -1))
        .filter(word -> !word.isEmpty() && !QUALIFIER.matcher(word).matches())
        .toList();
  }

  /** Whether it involves power, heat, money or mass, which no other word is spelled like. */
  boolean isPhysical() {
    return Stream.of(Dimension.POWER, Dimension.HEAT, Dimension.MONEY, Dimension.MASS)
        .anyMatch(dimensions::containsKey);
  }

  Measure times(Measure other, int power) {
    Map<Dimension, Integer> product = new HashMap<>(dimensions);
    other.dimensions.forEach((dimension, n) -> product.merge(dimension, power * n, Integer::sum));
    product.values().removeIf(n -> n == 0);
    return new Measure(factor * Math.pow(other.factor, power), Map.copyOf(product));
  }

  /** What turns a figure in this unit into one in another, if both measure the same thing. */
  OptionalDouble factorTo(Measure other) {
    double ratio = factor / other.factor;
    return dimensions.equals(other.dimensions) && Double.isFinite(ratio)
        ? OptionalDouble.of(Figures.significant(ratio, 15))
        : OptionalDouble.empty();
  }
}
