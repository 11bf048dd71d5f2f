package org.headroom.notices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BillOfMaterialsTest {
  @TempDir Path folder;

  private static String component(String name, byte[] jar) {
    return """
    {"bom-ref": "%s", "name": "%1$s", "hashes": [{"alg": "SHA-256", "content": "%s"}],
     "externalReferences": [{"type": "distribution-intake", "url": "https://example.org/up"}]}
    """
        .formatted(name, ShippedJar.sha256(jar));
  }

  /** The bill of one bundle that embeds a jar, where the bundle's module describes another. */
  private JsonNode bill(byte[] embedded, byte[] described) throws IOException {
    Path home = Files.createDirectories(folder.resolve("home"));
    byte[] bundle = NoticesTest.jar(Map.of("lib/inner.jar", embedded));
    Files.write(home.resolve("ours.jar"), bundle);
    Files.writeString(
        folder.resolve("bom.json"),
        "{\"metadata\": {\"component\": {\"bom-ref\": \"all\"}}, \"components\": [%s]}"
            .formatted(component("ours", bundle)));
    Files.writeString(
        Files.createDirectories(folder.resolve("bundles/ours/target")).resolve("bom.json"),
        "{\"components\": [%s, %s]}"
            .formatted(component("inner", described), component("annotations", new byte[1])));
    BillOfMaterials.main(
        new String[] {home.toString(), folder.resolve("bundles").toString(), "linux-x86-64"});
    return new ObjectMapper().readTree(home.resolve(BillOfMaterials.FILE).toFile());
  }

  @Test
  void listsAnEmbeddedJarAndNotOneThatOnlyCompiles() throws IOException {
    byte[] inner = NoticesTest.jar(Map.of("a/B.class", new byte[0]));
    JsonNode bill = bill(inner, inner);

    assertThat(bill.get("components").findValuesAsText("name")).containsExactly("inner", "ours");
    assertThat(bill.findValuesAsText("location"))
        .containsExactly("ours.jar!/lib/inner.jar", "ours.jar");
    assertThat(bill.findValues("dependsOn"))
        .map(JsonNode::toString)
        .containsExactly("[\"ours\"]", "[]", "[\"inner\"]");
    assertThat(bill.toString()).doesNotContain("example.org");
  }

  @Test
  void refusesAJarThatIsNotTheOneDescribed() {
    assertThatThrownBy(() -> bill(NoticesTest.jar(Map.of("a/B.class", new byte[0])), new byte[2]))
        .hasMessageStartingWith("ours.jar!/lib/inner.jar is in no bill of materials.");
  }
}
