package org.spuc.text;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.simulator.BadInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A YAML file in which each key has a value or a list. Values are kept as text, so that an id such
 * as "no" does not become the boolean false.
 */
public final class YamlSettings extends Fields {
  private record Value(String place, String text, @Nullable List<String> items) {}

  private final String file;
  private final Map<String, Value> values = new HashMap<>();

  private YamlSettings(String file, Findings findings) {
    super(findings, new NumberStyle(','));
    this.file = file;
  }

  /**
   * Reads the file. An unknown key is a fault, and so is a list under a key that is not one of the
   * list keys.
   */
  public static YamlSettings read(
      Path file, List<String> keys, Set<String> listKeys, Findings findings) {
    YamlSettings settings = new YamlSettings(file.toString(), findings);
    for (NodeTuple entry : compose(file, findings).getValue()) {
      int line = entry.getKeyNode().getStartMark().getLine() + 1;
      String place = file + ", line " + line;
      String written = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
      String key = Names.match(written, keys).orElse(null);
      Value value = value(place + ", key " + key, entry.getValueNode());
      if (key == null) {
        findings.fault(
            place,
            "unknown key " + Findings.quote(written) + Names.nearestKnown("key", written, keys));
      } else if (value == null || (value.items() != null && !listKeys.contains(key))) {
        findings.fault(
            place,
            key
                + " must be "
                + (listKeys.contains(key) ? "a list of plain values" : "one plain value"));
      } else if (settings.values.putIfAbsent(key, value) != null) {
        findings.fault(place, key + " is set twice");
      }
    }
    return settings;
  }

  /** Settings that come from no file, and hold only what is {@link #put}. */
  public static YamlSettings empty(Findings findings) {
    return new YamlSettings("the settings", findings);
  }

  /**
   * Puts a value in place of the file's. A list has commas between its items, and may have
   * brackets.
   */
  public void put(String key, Given given, boolean list) {
    String text = given.text();
    boolean bracketed = list && text.startsWith("[") && text.endsWith("]");
    values.put(
        key,
        new Value(given.place(), bracketed ? text.substring(1, text.length() - 1) : text, null));
  }

  private static MappingNode compose(Path file, Findings findings) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(Limits.NESTING);
    try {
      Node root =
          new Yaml(options)
              .compose(new StringReader(TextFile.read(file, Limits.SETTINGS_BYTES, findings)));
      if (root instanceof MappingNode mapping) {
        return mapping;
      }
      throw new BadInputException(
          file + ", line 1: expected lines of key: value, starting with format: 1");
    } catch (MarkedYAMLException e) {
      throw new BadInputException(
          file
              + ", line "
              + (e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1)
              + ": not valid YAML: "
              + e.getProblem());
    } catch (YAMLException | IllegalArgumentException e) {
      throw new BadInputException(file + ": not valid YAML: " + e.getMessage());
    }
  }

  private static @Nullable Value value(String place, Node node) {
    if (node instanceof ScalarNode scalar) {
      return new Value(
          place, scalar.getTag().equals(Tag.NULL) ? "" : Names.trim(scalar.getValue()), null);
    }
    if (node instanceof SequenceNode list
        && list.getValue().stream().allMatch(ScalarNode.class::isInstance)) {
      return new Value(
          place,
          "",
          list.getValue().stream()
              .map(item -> Names.trim(((ScalarNode) item).getValue()))
              .toList());
    }
    return null;
  }

  @Override
  public String text(String key) {
    Value value = values.get(key);
    return value == null ? "" : value.text();
  }

  @Override
  public String place(String key) {
    Value value = values.get(key);
    return value == null ? file + ", key " + key : value.place();
  }

  /** A YAML list, or a value with commas between the items. */
  public List<String> list(String key) {
    Value value = values.get(key);
    return value != null && value.items() != null ? value.items() : commaList(text(key));
  }

  public static List<String> commaList(String text) {
    return Arrays.stream(text.split(",", -1))
        .map(Names::trim)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
