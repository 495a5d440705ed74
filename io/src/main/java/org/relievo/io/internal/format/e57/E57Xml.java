package org.relievo.io.internal.format.e57;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads an E57 file's header and XML section. A document type is refused, so there are no entities
 * and no external references.
 */
final class E57Xml extends DefaultHandler {
  static final int MAX_DEPTH = 64;

  private static final int MAX_BYTES = 64 << 20;

  private static final int MAX_ELEMENTS = 1_000_000;
  private static final int HEADER_BYTES = 48;
  private static final String REMEDY = "; copy or export it again";
  private static final List<String> KEPT_ATTRIBUTES =
      List.of(
          "type",
          "minimum",
          "maximum",
          "scale",
          "offset",
          "precision",
          "fileOffset",
          "recordCount");

  private record OpenElement(
      String name, Map<String, String> attributes, List<E57Element> children, StringBuilder text) {}

  private final InputFile file;
  private final Deque<OpenElement> open = new ArrayDeque<>();
  private final List<E57Element> roots = new ArrayList<>();
  private String standardPrefix = "";
  private int elements;

  private E57Xml(InputFile file) {
    this.file = file;
  }

  /** The root element. */
  static E57Element read(InputFile file) {
    E57Xml handler = new E57Xml(file);
    String xml = section(file);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(xml)), handler);
    } catch (SAXException | IOException e) {
      throw file.error(
          xml.contains("<!DOCTYPE")
              ? "its XML section has a DOCTYPE, which E57 does not allow" + REMEDY
              : "its XML section is malformed (%s)%s"
                  .formatted(StringUtils.printable(String.valueOf(e.getMessage()), 120), REMEDY));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    E57Element root = handler.roots.get(0);
    if (!root.name().equals("e57Root")) {
      throw file.error("its XML section has no e57Root" + REMEDY);
    }
    return root;
  }

  private static String section(InputFile file) {
    E57Pages pages = new E57Pages(file);
    ByteBuffer header = header(file, pages);
    long start = E57Pages.logical(header.getLong(24));
    long length = header.getLong(32);
    if (length <= 0 || start < HEADER_BYTES) {
      throw file.error("it has no XML section, as when an export is interrupted" + REMEDY);
    } else if (length > MAX_BYTES) {
      throw file.error("its XML section is over 64 MiB, which is the limit; export fewer scans");
    }
    ByteBuffer section = pages.read(start, (int) length);
    if (section == null) {
      throw file.error(
          "the file is cut off at byte %d of %d, and its points cannot be read without the XML section at its end%s"
              .formatted(file.size(), header.getLong(16), REMEDY));
    } else if (!pages.isSound(start, (int) length)) {
      throw file.error("its XML section is damaged: a page fails its checksum" + REMEDY);
    }
    byte[] bytes = new byte[(int) length];
    section.get(bytes);
    for (int i = 0; i < bytes.length; i++) {
      // XML forbids control characters, which writers leave as padding and in names.
      if (bytes[i] >= 0 && bytes[i] < ' ' && bytes[i] != '\n') {
        bytes[i] = ' ';
      }
    }
    return StringUtils.decodeUtf8OrLatin1(bytes, 0, bytes.length).replace("\uFEFF", "").strip();
  }

  private static ByteBuffer header(InputFile file, E57Pages pages) {
    ByteBuffer header = pages.read(0, HEADER_BYTES);
    if (header == null) {
      throw file.error("the file is cut off at byte " + file.size() + REMEDY);
    } else if (!pages.isSound(0, HEADER_BYTES)) {
      throw file.error("its header is damaged: the first page fails its checksum" + REMEDY);
    }
    long version = Integer.toUnsignedLong(header.getInt(8));
    if (version > 1) {
      throw file.error("is E57 version " + version + "; export it as version 1");
    }
    return header;
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes given) {
    if (open.size() >= MAX_DEPTH) {
      throw file.error("its XML section is nested over " + MAX_DEPTH + " deep, which is the limit");
    } else if (++elements > MAX_ELEMENTS) {
      throw file.error("its XML section has over a million elements, which is the limit");
    }
    if (open.isEmpty()) {
      standardPrefix = name.substring(0, name.indexOf(':') + 1);
    }
    Map<String, String> attributes = new HashMap<>();
    for (String key : KEPT_ATTRIBUTES) {
      String value = given.getValue(key);
      if (value != null) {
        attributes.put(key, value);
      }
    }
    String plain = name.startsWith(standardPrefix) ? name.substring(standardPrefix.length()) : name;
    open.push(
        new OpenElement(plain, Map.copyOf(attributes), new ArrayList<>(), new StringBuilder()));
  }

  @Override
  public void characters(char[] text, int start, int length) {
    open.element().text().append(text, start, length);
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    OpenElement done = open.pop();
    String text = done.text().toString().strip();
    List<E57Element> siblings = open.isEmpty() ? roots : open.element().children();
    siblings.add(
        new E57Element(done.name(), done.attributes(), List.copyOf(done.children()), text));
  }
}
