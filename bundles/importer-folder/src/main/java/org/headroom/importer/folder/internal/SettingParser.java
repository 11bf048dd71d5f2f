package org.headroom.importer.folder.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.importer.folder.internal.Setting.Kind;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.headroom.tables.Names;

/** Parses scenarios: JSON with comments and trailing commas, and {@code key=value} settings. */
final class SettingParser {
  static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /** Keys in which a user's name stands, which may itself hold dots. */
  private static final List<Pattern> NAMED =
      List.of(
          Pattern.compile("(build|build_lines_mw|build_storage_mwh)\\.(.+)"),
          Pattern.compile("(generators|fuels|lines|policies|families)\\.(.+)\\.([^.]+)"),
          Pattern.compile("(columns)\\.([^.]+)\\.(keep)\\.(.+)\\.(not|min|max|blank)"),
          Pattern.compile("(columns)\\.([^.]+)\\.(keep)\\.(.+)"),
          Pattern.compile("(columns)\\.([^.]+)\\.([^.]+)\\.(translate)\\.(.+)"),
          Pattern.compile("(reserves)\\.([^.]+)\\.(by_generator)\\.(.+)\\.([^.]+)"));

  private static final Pattern IN_PERIOD = Pattern.compile("(periods\\.\\d+\\.scenario)\\.(.+)");

  private final Limits limits;

  SettingParser(Limits limits) {
    this.limits = limits;
  }

  Setting layer(ScenarioLayer layer) throws BadInputException {
    InputFiles.checkSize(layer.name(), layer.json().length(), limits.fileBytes());
    Setting root = parse(layer.name(), layer.json().replace("\uFEFF", ""), 0);
    if (root.kind() != Kind.OBJECT) {
      throw fault(
          layer.name(),
          root.row(),
          "A scenario must be a JSON object.",
          "Put its keys inside { }.");
    }
    return root;
  }

  /** A setting of the command line. */
  Setting assignment(String assignment) throws BadInputException {
    // A name may hold "=", as "build.=1+1=3" does, so a key that holds a name ends at the last.
    boolean named =
        assignment.matches("(build\\w*|generators|fuels|lines|policies|reserves)\\.[^{\"]*");
    int split = named ? assignment.lastIndexOf('=') : assignment.indexOf('=');
    if (split <= 0) {
      throw fault(
          "--set",
          0,
          Names.quote(assignment) + " is not key=value.",
          "Write, for example, policy.rps=0.4.");
    }
    return assignment("--set", 0, assignment.substring(0, split), assignment.substring(split + 1));
  }

  /** The value is JSON, or else plain text. */
  Setting assignment(String file, int row, String key, String value) throws BadInputException {
    List<String> path = path(key.strip());
    String text = value.strip();
    if (path.size() > limits.nesting()) {
      throw tooDeep(file, row);
    }
    boolean json =
        text.matches("(?s)[\\[{\"].*|null|true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");
    Setting setting =
        json ? parse(file, text, path.size()) : Setting.scalar(file, row, Kind.STRING, text);
    return atRow(setting, row).under(path);
  }

  private static Setting atRow(Setting setting, int row) {
    Map<String, Setting> members = new LinkedHashMap<>();
    setting.members().forEach((key, member) -> members.put(key, atRow(member, row)));
    return new Setting(setting.file(), row, setting.kind(), setting.text(), members);
  }

  private static List<String> path(String key) {
    Matcher period = IN_PERIOD.matcher(key);
    return period.matches()
        ? Stream.concat(
                pathInScenario(period.group(1)).stream(), pathInScenario(period.group(2)).stream())
            .toList()
        : pathInScenario(key);
  }

  private static List<String> pathInScenario(String key) {
    for (Pattern pattern : NAMED) {
      Matcher parts = pattern.matcher(key);
      if (parts.matches()) {
        return IntStream.rangeClosed(1, parts.groupCount()).mapToObj(parts::group).toList();
      }
    }
    return List.of(key.split("\\.", -1));
  }

  private Setting parse(String file, String json, int depth) throws BadInputException {
    try (JsonParser parser = JSON.createParser(json)) {
      if (parser.nextToken() == null) {
        throw fault(file, 0, "It is empty.", "Write {} for a scenario that changes nothing.");
      }
      Setting value = value(file, parser, depth);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "More follows the closing bracket");
      }
      return value;
    } catch (JsonProcessingException e) {
      int row = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr());
      String cause =
          e.getOriginalMessage()
              .replaceAll("(?s)( \\((start marker|for \\w+ starting)|: enable `).*", "");
      throw fault(
          file,
          row,
          "It is not valid JSON: " + cause + ".",
          "Check the quotation marks, commas and brackets.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Setting value(String file, JsonParser parser, int depth)
      throws IOException, BadInputException {
    int row = parser.currentTokenLocation().getLineNr();
    JsonToken token = parser.currentToken();
    if (!token.isStructStart()) {
      Kind kind =
          token.isNumeric()
              ? Kind.NUMBER
              : token.isBoolean()
                  ? Kind.BOOLEAN
                  : token == JsonToken.VALUE_NULL ? Kind.NULL : Kind.STRING;
      return Setting.scalar(file, row, kind, parser.getText());
    }
    if (depth >= limits.nesting()) {
      throw tooDeep(file, row);
    }
    boolean object = token == JsonToken.START_OBJECT;
    Map<String, Setting> members = new LinkedHashMap<>();
    while (!parser.nextToken().isStructEnd()) {
      String key = object ? parser.currentName() : Integer.toString(members.size() + 1);
      if (object) {
        parser.nextToken();
      }
      members.put(key, value(file, parser, depth + 1));
    }
    return new Setting(file, row, object ? Kind.OBJECT : Kind.ARRAY, "", members);
  }

  private BadInputException tooDeep(String file, int row) {
    return fault(
        file,
        row,
        "It is past the nesting limit of " + limits.nesting() + " levels.",
        "No setting lies that deep.");
  }

  private static BadInputException fault(String file, int row, String problem, String remedy) {
    return new BadInputException(new Fault(file, row, "", problem, remedy));
  }

  /** Lays the layers and then the settings over a start. One that cannot be parsed is a fault. */
  Setting merge(
      Setting start, List<ScenarioLayer> layers, List<String> settings, Findings findings) {
    Setting merged = start;
    for (int i = 0; i < layers.size() + settings.size(); i++) {
      try {
        merged =
            merged.mergedWith(
                i < layers.size()
                    ? layer(layers.get(i))
                    : assignment(settings.get(i - layers.size())));
      } catch (BadInputException e) {
        findings.add(e);
      }
    }
    return merged;
  }
}
