package org.headroom.notices;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Writes the distribution's CycloneDX bill of materials. The CycloneDX plugin describes a module's
 * dependencies, but a library that a bundle embeds is no dependency of the distribution. So this
 * joins the bundles' descriptions to the distribution's, and keeps just what is really shipped. It
 * fails on a jar that none of them describes.
 */
public final class BillOfMaterials {
  static final String FILE = "bom.cdx.json";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String REF = "bom-ref";

  /** The libraries whose files are copied out of their jars, by how those files' names begin. */
  private static final Map<String, String> INLINED =
      Map.of("org/eclipse/paho/", "org.eclipse.paho.mqttv5.client", "echarts/", "echarts");

  /** The other kinds of link name the repositories and the build servers of their makers. */
  private static final Set<String> KEPT_LINKS = Set.of("website", "vcs", "issue-tracker");

  private final List<JsonNode> described = new ArrayList<>();
  private final Map<String, ObjectNode> shipped = new TreeMap<>();
  private final Map<String, Set<String>> dependsOn = new TreeMap<>();

  private BillOfMaterials() {}

  /** The arguments are the distribution's folder, the bundles' folder, and the platform. */
  public static void main(String[] arguments) throws IOException {
    Path home = Path.of(arguments[0]);
    Path own = home.resolveSibling("bom.json");
    if (!Files.exists(own)) {
      System.err.println("No " + FILE + " is written: the CycloneDX plugin does not run offline.");
      return;
    }
    BillOfMaterials bill = new BillOfMaterials();
    ObjectNode document = bill.read(own);
    try (Stream<Path> modules = Files.list(Path.of(arguments[1]))) {
      for (Path module : modules.sorted().toList()) {
        if (Files.exists(module.resolve("target/bom.json"))) {
          bill.read(module.resolve("target/bom.json"));
        }
      }
    }
    ObjectNode product = document.withObject("/metadata/component").put("name", "headroom");
    product.remove(List.of("description", "externalReferences"));
    product
        .withArrayProperty("properties")
        .addObject()
        .put("name", "headroom:platform")
        .put("value", arguments[2]);
    for (ShippedJar jar : ShippedJar.under(home)) {
      bill.add(jar, product);
    }
    bill.fill(document, product);
    JSON.writerWithDefaultPrettyPrinter().writeValue(home.resolve(FILE).toFile(), document);
  }

  private ObjectNode read(Path file) throws IOException {
    ObjectNode document = (ObjectNode) JSON.readTree(file.toFile());
    document.path("components").forEach(described::add);
    for (JsonNode entry : document.path("dependencies")) {
      entry.path("dependsOn").forEach(on -> edges(entry.path("ref").asText()).add(on.asText()));
    }
    return document;
  }

  private Set<String> edges(String ref) {
    return dependsOn.computeIfAbsent(ref, unused -> new TreeSet<>());
  }

  private void add(ShippedJar jar, JsonNode container) throws IOException {
    ObjectNode component =
        ship(
            each -> each.path("hashes").findValuesAsText("content").contains(jar.sha256()),
            jar.path(),
            container);
    for (ShippedJar embedded : jar.embedded()) {
      add(embedded, component);
    }
    for (Map.Entry<String, String> inlined : INLINED.entrySet()) {
      if (jar.entries().stream().anyMatch(name -> name.startsWith(inlined.getKey()))) {
        ship(
            each -> each.path("name").asText().equals(inlined.getValue()),
            jar.path() + "!/" + inlined.getKey(),
            component);
      }
    }
    if (jar.path().endsWith("/natives.jar")) {
      addNativeLibraries(component.putArray("components"));
    }
  }

  /** OR-Tools builds these into its native jar, and states no versions for them there. */
  private static void addNativeLibraries(ArrayNode parts) {
    for (Library library : Library.in("natives")) {
      ObjectNode part = parts.addObject().put("type", "library").put("name", library.name());
      part.putArray("licenses").addObject().putObject("license").put("id", library.licence().spdx);
      part.putArray("externalReferences")
          .addObject()
          .put("type", "website")
          .put("url", library.source());
    }
  }

  private ObjectNode ship(Predicate<JsonNode> which, String path, JsonNode container)
      throws IOException {
    Optional<JsonNode> found = described.stream().filter(which).findFirst();
    if (found.isEmpty()) {
      throw new IOException(
          path + " is in no bill of materials. Make it a dependency of the module that ships it.");
    }
    String ref = found.get().path(REF).asText();
    ObjectNode component = shipped.computeIfAbsent(ref, unused -> found.get().deepCopy());
    component.put("scope", "required");
    component
        .withArrayProperty("externalReferences")
        .removeIf(link -> !KEPT_LINKS.contains(link.path("type").asText()));
    component.withArray("/evidence/occurrences").addObject().put("location", path);
    edges(container.path(REF).asText()).add(ref);
    return component;
  }

  private void fill(ObjectNode document, JsonNode product) {
    document.remove("serialNumber"); // It stands for the document that the plugin wrote.
    document.putArray("components").addAll(shipped.values());
    ArrayNode dependencies = document.putArray("dependencies");
    for (String ref :
        Stream.concat(Stream.of(product.path(REF).asText()), shipped.keySet().stream()).toList()) {
      ArrayNode on = dependencies.addObject().put("ref", ref).putArray("dependsOn");
      edges(ref).stream().filter(shipped::containsKey).forEach(on::add);
    }
  }
}
