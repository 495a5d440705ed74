package org.relievo.io.internal.format.ply;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/** Reads a PLY header, in any encoding and with any line ending. */
final class PlyHeaderParser {
  static final int MAX_HEADER_BYTES = 1 << 20;
  static final int MAX_PROPERTIES = 1024;

  private final InputFile file;
  private final TextEncoding encoding;
  private final int longBytes;
  private final List<PlyElement> elements = new ArrayList<>();
  private final List<String> textureFiles = new ArrayList<>();
  private final List<String> strayLines = new ArrayList<>();
  private byte[] bytes;
  private int position;
  private int lines;
  private boolean endsLinesInBareCr;
  private boolean hasFormat;
  private boolean hasLong;
  private @Nullable ByteOrder order;

  private PlyHeaderParser(InputFile file, int longBytes) {
    this.longBytes = longBytes;
    this.file = file;
    bytes = file.head();
    encoding = TextEncoding.detect(bytes);
    position = encoding.bomBytes();
  }

  /** Reads a header. In binary data, the file's length tells the size of a {@code long}. */
  static PlyHeader read(InputFile file) {
    PlyHeaderParser wide = new PlyHeaderParser(file, Long.BYTES);
    PlyHeader header = wide.parse();
    if (!wide.hasLong || header.order() == null || fillsFile(header)) {
      return header;
    }
    header = new PlyHeaderParser(file, Integer.BYTES).parse();
    if (!fillsFile(header)) {
      throw file.error(
          "the PLY type long may have 4 or 8 bytes, and neither fits the file's length; name it"
              + " int32 or int64 in the header");
    }
    return header;
  }

  private static boolean fillsFile(PlyHeader header) {
    BinaryPlyRecordReader records = new BinaryPlyRecordReader(header);
    for (PlyElement element : header.elements()) {
      if (records.skipRecords(element, element.count()) < element.count()) {
        return false;
      }
    }
    return !records.hasMore();
  }

  private PlyHeader parse() {
    while (parseLine(nextLine())) {
      endsLinesInBareCr = !skipLineFeed() && endedInCr();
    }
    // If the header's lines end in a bare CR, a line feed after it is the first data byte.
    if (!endsLinesInBareCr) {
      skipLineFeed();
    }
    if (!hasFormat) {
      throw file.error("the PLY header has no format line; export the file again");
    }
    if (order != null && encoding.unitBytes() > 1) {
      throw file.error("binary PLY was saved as Unicode text, which ruins it; use the original");
    }
    List<String> warnings = new ArrayList<>();
    if (!strayLines.isEmpty()) {
      String count =
          StringUtils.pluralize(strayLines.size(), "header line that is", "header lines that are");
      String first = StringUtils.quote(strayLines.get(0));
      warnings.add("ignored " + count + " not PLY, starting with " + first);
    }
    int vertices = vertexElement();
    PlyVertexLayout layout = PlyVertexLayout.of(elements.get(vertices), file);
    return new PlyHeader(
        file, order, elements, vertices, layout, textureFiles, position, lines, warnings);
  }

  private int vertexElement() {
    for (String name : List.of("vertex", "vertices", "point", "points")) {
      for (int i = 0; i < elements.size(); i++) {
        if (elements.get(i).name().equals(name)) {
          return i;
        }
      }
    }
    throw file.error("the PLY header declares no vertex element; export the file with its points");
  }

  /** The code unit at the current position, or -1 at the end of the file. */
  private int peek() {
    if (position + encoding.unitBytes() > bytes.length && bytes.length < file.size()) {
      if (bytes.length >= MAX_HEADER_BYTES) {
        throw file.error(
            "the PLY header does not end within 1 MiB, which is the limit; check that it has an"
                + " end_header line");
      }
      bytes = file.read(0, (int) Math.min(file.size(), MAX_HEADER_BYTES)).array();
    }
    return position + encoding.unitBytes() > bytes.length ? -1 : encoding.unit(bytes, position);
  }

  private String nextLine() {
    lines++;
    int start = position;
    int unit = peek();
    if (unit < 0) {
      throw file.error("the file is cut off in its PLY header; copy or download it again");
    }
    while (unit >= 0 && unit != '\n' && unit != '\r') {
      position += encoding.unitBytes();
      unit = peek();
    }
    String line = encoding.text(bytes, start, position);
    position += unit < 0 ? 0 : encoding.unitBytes();
    return line;
  }

  private boolean endedInCr() {
    return encoding.unit(bytes, position - encoding.unitBytes()) == '\r';
  }

  private boolean skipLineFeed() {
    boolean found = endedInCr() && peek() == '\n';
    position += found ? encoding.unitBytes() : 0;
    return found;
  }

  /** Parses a line, and returns whether the header continues. */
  private boolean parseLine(String line) {
    List<String> words = StringUtils.splitWords(line);
    String keyword = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
    switch (keyword) {
      case "", "ply", "end_header" -> {}
      case "format" -> parseFormat(words, line);
      case "element" -> parseElement(words, line);
      case "property" -> parseProperty(withShortTypeNames(words), line);
      case "comment", "obj_info" -> {
        if (words.size() > 2 && words.get(1).equalsIgnoreCase("TextureFile")) {
          int name = line.indexOf(words.get(1)) + words.get(1).length();
          textureFiles.add(line.substring(name).trim());
        }
      }
      default -> {
        if (!keyword.startsWith("#")) {
          strayLines.add(line);
        }
      }
    }
    return !keyword.equals("end_header");
  }

  private void parseFormat(List<String> words, String line) {
    order =
        switch (words.size() < 2 ? "" : words.get(1).toLowerCase(Locale.ROOT)) {
          case "ascii" -> null;
          case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
          case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
          default -> throw lineError(line, "names no known format");
        };
    hasFormat = true;
  }

  private void parseElement(List<String> words, String line) {
    long count;
    try {
      count = words.size() < 3 ? -1 : Long.parseLong(words.get(2));
    } catch (NumberFormatException e) {
      count = -1;
    }
    if (count < 0 || (words.size() > 3 && Character.isDigit(words.get(3).charAt(0)))) {
      throw lineError(line, "has no valid count");
    }
    elements.add(new PlyElement(words.get(1).toLowerCase(Locale.ROOT), count, new ArrayList<>()));
  }

  /** Joins the C names of types, so that "unsigned char" becomes "uchar". */
  private static List<String> withShortTypeNames(List<String> words) {
    List<String> joined = new ArrayList<>(words);
    for (int i = joined.size() - 3; i > 0; i--) {
      String word = joined.get(i);
      if (word.equals("unsigned") || (word.equals("long") && joined.get(i + 1).equals(word))) {
        String next = joined.remove(i + 1);
        joined.set(i, (word.equals("long") ? word : "u") + next);
      }
    }
    return joined;
  }

  private void parseProperty(List<String> words, String line) {
    boolean list = words.size() > 1 && words.get(1).equalsIgnoreCase("list");
    int name = list ? 4 : 2;
    if (elements.isEmpty() || words.size() <= name) {
      throw lineError(line, elements.isEmpty() ? "comes before any element" : "is incomplete");
    }
    List<PlyProperty> properties = elements.get(elements.size() - 1).properties();
    if (properties.size() == MAX_PROPERTIES) {
      String cause = "an element has more than " + MAX_PROPERTIES + " properties";
      throw file.error(cause + ", which is the limit; export the file with fewer");
    }
    PlyType type = type(words.get(name - 1), line);
    PlyType lengthType = list ? type(words.get(2), line) : null;
    properties.add(
        new PlyProperty(String.join("_", words.subList(name, words.size())), type, lengthType));
  }

  private PlyType type(String word, String line) {
    PlyType type = PlyType.named(word, longBytes);
    hasLong |= type != PlyType.named(word, Integer.BYTES);
    if (type == null) {
      throw lineError(line, "names an unknown type");
    }
    return type;
  }

  private RelievoException lineError(String line, String fault) {
    String cause = "the PLY header line " + StringUtils.quote(line) + " " + fault;
    return file.error(cause + "; correct it or export the file again");
  }
}
