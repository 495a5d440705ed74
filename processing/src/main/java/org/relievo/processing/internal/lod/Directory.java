package org.relievo.processing.internal.lod;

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
import org.relievo.io.internal.StoredLayout.Steps;

/**
 * The contents of an index, as they follow its pages in a file. The file ends with their length and
 * a checksum of them and of the entry's key.
 */
final class Directory {
  /** Part of every key. Raise it when the file's form changes, or what a reader makes of a file. */
  static final int VERSION = 1;

  private static final int TRAILER_BYTES = Long.BYTES + 2 * Integer.BYTES;

  private Directory() {}

  static void write(Contents contents, CacheKey key, CacheFile file, long offset) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      writeContents(contents, new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] body = bytes.toByteArray();
    ByteBuffer trailer = ByteBuffer.allocate(TRAILER_BYTES);
    trailer.putLong(offset).putInt(body.length).putInt(checksum(key, body));
    file.write(offset, ByteBuffer.wrap(body));
    file.write(offset + body.length, trailer.flip());
  }

  /**
   * Reads the contents of an index of these attributes.
   *
   * @throws DamagedIndexException if they are not as they were written
   */
  static Contents read(CacheFile file, CacheKey key, List<Attribute> attributes) {
    long end = file.size() - TRAILER_BYTES;
    if (end < 0) {
      throw file.damaged();
    }
    ByteBuffer trailer = ByteBuffer.allocate(TRAILER_BYTES);
    file.read(end, trailer);
    long offset = trailer.flip().getLong();
    int length = trailer.getInt();
    if (offset < 0 || length < 0 || offset != end - length) {
      throw file.damaged();
    }
    byte[] body = new byte[length];
    file.read(offset, ByteBuffer.wrap(body));
    if (trailer.getInt() != checksum(key, body)) {
      throw file.damaged();
    }
    return readContents(ByteBuffer.wrap(body), attributes);
  }

  private static int checksum(CacheKey key, byte[] body) {
    CRC32C checksum = new CRC32C();
    checksum.update(key.name().getBytes(StandardCharsets.UTF_8));
    checksum.update(body);
    return (int) checksum.getValue();
  }

  private static void writeContents(Contents contents, DataOutput out) throws IOException {
    out.writeInt(contents.layout().codings().size());
    for (Coding coding : contents.layout().codings()) {
      writeText(coding.name(), out);
    }
    for (Steps steps : contents.layout().steps()) {
      out.writeDouble(steps.scale());
      out.writeDouble(steps.offset());
    }
    out.writeInt(contents.classes().size());
    for (Map.Entry<Integer, Long> count : contents.classes().entrySet()) {
      out.writeInt(count.getKey());
      out.writeLong(count.getValue());
    }
    out.writeInt(contents.warnings().size());
    for (String warning : contents.warnings()) {
      writeText(warning, out);
    }
    out.writeInt(contents.pageWords());
    writeBranch(contents.root(), out);
  }

  private static Contents readContents(ByteBuffer in, List<Attribute> attributes) {
    List<Coding> codings = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      codings.add(Coding.valueOf(readText(in)));
    }
    List<Steps> steps = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      steps.add(new Steps(in.getDouble(), in.getDouble()));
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
    Branch root = new Branch(0);
    readBranch(root, in);
    RowLayout layout = new RowLayout(attributes, codings, steps);
    return new Contents(
        layout, pageWords, root, Collections.unmodifiableSortedMap(classes), warnings);
  }

  private static void writeBranch(Branch branch, DataOutput out) throws IOException {
    out.writeByte(branch.box.length);
    for (double corner : branch.box) {
      out.writeDouble(corner);
    }
    out.writeDouble(branch.spacing);
    out.writeInt(branch.rows.table().length);
    for (int entry : branch.rows.table()) {
      out.writeInt(entry);
    }
    out.writeByte(branch.children.size());
    for (Branch child : branch.children) {
      writeBranch(child, out);
    }
  }

  private static void readBranch(Branch branch, ByteBuffer in) {
    branch.box = new double[in.get()];
    Arrays.setAll(branch.box, i -> in.getDouble());
    branch.spacing = in.getDouble();
    branch.rows = new Rows(new int[in.getInt()]);
    Arrays.setAll(branch.rows.table(), i -> in.getInt());
    for (int left = in.get(); left > 0; left--) {
      readBranch(branch.addChild(), in);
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
