package org.relievo.processing.internal.octree;

import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.relievo.io.Attribute;
import org.relievo.io.internal.source.QuantizedSource.AxisQuantization;
import org.relievo.io.internal.util.BoundingBox;

/**
 * Everything in an index except the rows. In a cache file it follows the pages, and the file ends
 * with its offset and length, and a checksum of it and of the entry's key.
 *
 * @param root empty if there are no points
 * @param classes empty unless the rows hold the classification
 */
record IndexMetadata(
    RowLayout layout,
    int pageWords,
    BuildNode root,
    SortedMap<Integer, Long> classes,
    List<String> warnings) {
  /** Part of every key. Raise it when this format changes, or when a reader decodes differently. */
  static final int VERSION = 1;

  private static final int TRAILER_BYTES = Long.BYTES + 2 * Integer.BYTES;

  void write(IndexCacheKey key, IndexCacheFile file, long offset) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      writeMetadata(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] body = bytes.toByteArray();
    ByteBuffer trailer = ByteBuffer.allocate(TRAILER_BYTES);
    trailer.putLong(offset).putInt(body.length).putInt(checksum(key, body));
    file.write(offset, ByteBuffer.wrap(body));
    file.write(offset + body.length, trailer.flip());
  }

  /** Reads the metadata of an index with these attributes, or throws if it is damaged. */
  static IndexMetadata read(IndexCacheFile file, IndexCacheKey key, List<Attribute> attributes) {
    long end = file.size() - TRAILER_BYTES;
    if (end < 0) {
      throw file.discardAsDamaged();
    }
    ByteBuffer trailer = ByteBuffer.allocate(TRAILER_BYTES);
    file.read(end, trailer);
    long offset = trailer.flip().getLong();
    int length = trailer.getInt();
    if (offset < 0 || length < 0 || offset != end - length) {
      throw file.discardAsDamaged();
    }
    byte[] body = new byte[length];
    file.read(offset, ByteBuffer.wrap(body));
    if (trailer.getInt() != checksum(key, body)) {
      throw file.discardAsDamaged();
    }
    return readMetadata(ByteBuffer.wrap(body), attributes);
  }

  private static int checksum(IndexCacheKey key, byte[] body) {
    CRC32C checksum = new CRC32C();
    checksum.update(key.fileName().getBytes(StandardCharsets.UTF_8));
    checksum.update(body);
    return (int) checksum.getValue();
  }

  private void writeMetadata(DataOutput out) throws IOException {
    out.writeInt(layout.encodings.size());
    for (ValueEncoding encoding : layout.encodings) {
      writeText(encoding.name(), out);
    }
    for (AxisQuantization quantization : layout.axes) {
      out.writeDouble(quantization.scale());
      out.writeDouble(quantization.offset());
    }
    out.writeInt(classes.size());
    for (Map.Entry<Integer, Long> count : classes.entrySet()) {
      out.writeInt(count.getKey());
      out.writeLong(count.getValue());
    }
    out.writeInt(warnings.size());
    for (String warning : warnings) {
      writeText(warning, out);
    }
    out.writeInt(pageWords);
    writeNode(root, out);
  }

  private static IndexMetadata readMetadata(ByteBuffer in, List<Attribute> attributes) {
    List<ValueEncoding> encodings = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      encodings.add(ValueEncoding.valueOf(readText(in)));
    }
    List<AxisQuantization> axes = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      axes.add(new AxisQuantization(in.getDouble(), in.getDouble()));
    }
    SortedMap<Integer, Long> classes = new TreeMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      classes.put(in.getInt(), in.getLong());
    }
    List<String> warnings = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      warnings.add(readText(in));
    }
    int pageWords = in.getInt();
    BuildNode root = new BuildNode(0);
    readNode(root, in);
    RowLayout layout = new RowLayout(attributes, encodings, axes);
    return new IndexMetadata(
        layout, pageWords, root, Collections.unmodifiableSortedMap(classes), warnings);
  }

  private static void writeNode(BuildNode node, DataOutput out) throws IOException {
    double[] corners = node.bounds.toArray();
    out.writeByte(corners.length);
    for (double corner : corners) {
      out.writeDouble(corner);
    }
    out.writeDouble(node.spacing);
    out.writeInt(node.rows.table().length);
    for (int entry : node.rows.table()) {
      out.writeInt(entry);
    }
    out.writeByte(node.children.size());
    for (BuildNode child : node.children) {
      writeNode(child, out);
    }
  }

  private static void readNode(BuildNode node, ByteBuffer in) {
    double[] corners = new double[in.get()];
    Arrays.setAll(corners, i -> in.getDouble());
    node.bounds = corners.length == 0 ? node.bounds : BoundingBox.of(corners);
    node.spacing = in.getDouble();
    node.rows = new RowExtents(new int[in.getInt()]);
    Arrays.setAll(node.rows.table(), i -> in.getInt());
    for (int left = in.get(); left > 0; left--) {
      readNode(node.addChild(), in);
    }
  }

  private static void writeText(String text, DataOutput out) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
