package org.relievo.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.TextFileWriter;

/** Reads and writes JSON as a tree of maps, lists, strings, numbers, booleans and null. */
public final class JsonTree {
  private static final int MAX_FILE_BYTES = 64 << 20;
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private JsonTree() {}

  /** Reads a file, with numbers as doubles. */
  public static @Nullable Object read(Path path) {
    return parse(FACTORY, path, bytesOf(path), false, "export it again");
  }

  /** Reads a file that will be written back, with numbers as lossless {@link JsonNumber}s. */
  public static @Nullable Object readExactly(Path path) {
    return parse(FACTORY, path, bytesOf(path), true, "correct it, or save it again");
  }

  /** Reads JSON that was embedded in a file, with numbers as {@link JsonNumber}s. */
  public static @Nullable Object readExactly(Path path, byte[] bytes) {
    return parse(FACTORY, path, bytes, true, "export it again");
  }

  /**
   * Reads JSON whose texts may be of any length, such as data URIs, and whose numbers may be NaN.
   */
  public static @Nullable Object readWithEmbeddedData(Path path, byte[] bytes) {
    JsonFactory lenient =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    return parse(lenient, path, bytes, false, "copy or export it again");
  }

  private static byte[] bytesOf(Path path) {
    try (InputFile file = InputFile.open(path)) {
      if (file.size() > MAX_FILE_BYTES) {
        throw file.error("is over the 64 MB limit for JSON; simplify it");
      }
      return file.read(0, (int) file.size()).array();
    }
  }

  private static @Nullable Object parse(
      JsonFactory factory, Path path, byte[] bytes, boolean exact, String remedy) {
    try (JsonParser parser = factory.createParser(bytes)) {
      if (parser.nextToken() == null) {
        throw new RelievoException(path + ": the file is empty; " + remedy);
      }
      Object tree = value(parser, exact);
      if (exact && parser.nextToken() != null) {
        throw new JsonParseException(parser, "text follows the JSON value");
      }
      return tree;
    } catch (StreamConstraintsException e) {
      throw new RelievoException(path + ": " + limitPassed(e) + "; simplify it", e);
    } catch (IOException e) {
      JsonLocation at = e instanceof JsonProcessingException json ? json.getLocation() : null;
      String where = at == null ? "" : " at line " + at.getLineNr();
      throw new RelievoException(path + ": is not valid JSON" + where + "; " + remedy, e);
    }
  }

  private static String limitPassed(StreamConstraintsException failure) {
    StreamReadConstraints limits = FACTORY.streamReadConstraints();
    String cause = String.valueOf(failure.getOriginalMessage());
    if (cause.contains("nesting depth")) {
      return "is nested deeper than the limit for JSON, which is "
          + limits.getMaxNestingDepth()
          + " levels";
    }
    String item = cause.startsWith("Number") ? "number" : cause.startsWith("Name") ? "key" : "text";
    int limit =
        switch (item) {
          case "number" -> limits.getMaxNumberLength();
          case "key" -> limits.getMaxNameLength();
          default -> limits.getMaxStringLength();
        };
    return "has a " + item + " longer than the limit for JSON, which is " + limit + " characters";
  }

  /** Reads a line as {@link #readExactly} does a file; null if it is not one JSON value. */
  public static @Nullable Object parseLine(String line) {
    try (JsonParser parser = FACTORY.createParser(line)) {
      Object tree = parser.nextToken() == null ? null : value(parser, true);
      return parser.nextToken() == null ? tree : null;
    } catch (IOException e) {
      return null;
    }
  }

  /** The value of an object's key, or null if the key is absent or the node is not an object. */
  public static @Nullable Object member(@Nullable Object node, String key) {
    return node instanceof Map<?, ?> object ? object.get(key) : null;
  }

  private static @Nullable Object value(JsonParser parser, boolean exact) throws IOException {
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        object.put(key, value(parser, exact));
      }
      return object;
    }
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<@Nullable Object> array = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        array.add(value(parser, exact));
      }
      return array;
    }
    return switch (parser.currentToken()) {
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          exact ? new JsonNumber(parser.getText()) : (Object) parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  /** Formats the tree on one line. A number that is not finite becomes null. */
  public static String toLine(@Nullable Object node) {
    if (node instanceof Map<?, ?> object) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      object.forEach((key, value) -> members.add(quoted(key.toString()) + ":" + toLine(value)));
      return members.toString();
    }
    if (node instanceof List<?> array) {
      return array.stream().map(JsonTree::toLine).collect(Collectors.joining(",", "[", "]"));
    }
    if (node instanceof String text) {
      return quoted(text);
    }
    return node instanceof Double number ? formatNumber(number) : String.valueOf(node);
  }

  /** Escapes non-ASCII text too, so that the output means the same in any locale's encoding. */
  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char next : JsonStringEncoder.getInstance().quoteAsString(text)) {
      quoted.append(next < 0x80 ? String.valueOf(next) : "\\u" + HEX.toHexDigits(next));
    }
    return quoted.append('"').toString();
  }

  private static String formatNumber(double number) {
    if (!Double.isFinite(number)) {
      return "null";
    }
    boolean ordinary = number == 0 || (Math.abs(number) >= 1e-6 && Math.abs(number) < 1e16);
    return ordinary ? TextFileWriter.plainDecimal(number) : Double.toString(number);
  }
}
