package org.headroom.report.internal;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;

/**
 * Says what kind of plant a generator is, for a case that names no technologies. What it is in the
 * model comes first: storage, or plant that burns a fuel. Words in its names then refine that.
 */
final class PlantKinds {
  /** A kind, and the words that suggest it. In a list, the first match counts. */
  private record Kind(String name, Pattern words) {
    Kind(String name, String words) {
      this(name, Pattern.compile(words));
    }
  }

  private static final String OTHER_FUELS = "Other fuels";
  private static final Pattern CAPTURE = Pattern.compile("ccs|ccus|capture");
  private static final List<Kind> STORAGE =
      List.of(new Kind("Pumped storage", "pump|\\bphs\\b"), new Kind("Batteries", "batter|bess"));
  private static final List<Kind> FUELS =
      List.of(
          new Kind("Nuclear", "uran|nuc|u235"),
          new Kind("Hydrogen", "hydrogen|\\bh2\\b"),
          new Kind("Biomass", "bio|wood|waste|landfill"),
          new Kind("Coal", "coal|lignite"),
          new Kind("Oil", "oil\\b|diesel|distillate|petrol"),
          new Kind("Gas", "gas|\\bl?ng\\b"));
  private static final List<Kind> WITHOUT_FUEL =
      List.of(
          new Kind("Offshore wind", "offshore.*wind|wind.*offshore"),
          new Kind("Wind", "wind"),
          new Kind("Solar", "solar|pv\\b|photovolt|\\b(sun|csp)\\b"),
          new Kind("Hydro", "hydro(?!gen)|river|\\bror\\b"),
          new Kind("Geothermal", "geotherm"),
          new Kind("Biomass", "bio|wood|waste|landfill"),
          new Kind("Nuclear", "nuclear"));

  private PlantKinds() {}

  /** Its kind. That of a fuel which no word suggests is the fuel's name, if {@code nameFuels}. */
  static String of(Generator plant, boolean nameFuels) {
    if (plant.isStorage()) {
      if (plant.grid().inflow() != null) {
        return "Reservoir hydro";
      }
      return plant.grid().seasonal()
          ? "Seasonal storage"
          : suggested(STORAGE, plant, plant.name(), plant.technology()).orElse("Storage");
    }
    Fuel fuel = plant.fuel();
    if (fuel != null) {
      String kind =
          suggested(FUELS, plant, fuel.name()).orElse(nameFuels ? fuel.name() : OTHER_FUELS);
      boolean captures =
          plant.get(Trait.CAPTURE_SHARE) > 0 || CAPTURE.matcher(words(plant, fuel.name())).find();
      return captures ? kind + " with capture" : kind;
    }
    return suggested(
            WITHOUT_FUEL,
            plant,
            plant.name(),
            plant.technology(),
            String.join(" ", plant.grid().tags()),
            Objects.requireNonNullElse(plant.profile(), ""),
            Objects.requireNonNullElse(plant.energyProfile(), ""))
        .orElse(plant.renewable() ? "Other renewables" : "Other plant");
  }

  /** The kind that the first telling text suggests. */
  private static Optional<String> suggested(List<Kind> kinds, Generator plant, String... texts) {
    return Stream.of(texts)
        .map(text -> words(plant, text))
        .flatMap(words -> kinds.stream().filter(kind -> kind.words().matcher(words).find()))
        .map(Kind::name)
        .findFirst();
  }

  /** A text's words, less the name of the plant's zone: not all plant in Windsor is wind. */
  private static String words(Generator plant, String text) {
    String zone = plant.grid().zone();
    return zone == null ? spaced(text) : spaced(text).replace(spaced(zone), " ");
  }

  private static String spaced(String text) {
    return " " + text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ").strip() + " ";
  }
}
