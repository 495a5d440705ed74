package org.relievo.io.internal.format.ply;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.util.StringUtils;

/** The PLY (Stanford polygon) format. Clouds stream from disk; meshes are read into memory. */
public final class PlyFormat implements SourceFormat {
  private static final int SIGNATURE_BYTES = 256;

  @Override
  public boolean recognizes(byte[] head, String extension) {
    byte[] start = Arrays.copyOf(head, Math.min(head.length, SIGNATURE_BYTES));
    List<String> words = StringUtils.splitWords(TextEncoding.headText(start));
    return !words.isEmpty() && words.get(0).equalsIgnoreCase("ply");
  }

  @Override
  public PointSource open(InputFile file) {
    PlyHeader header = PlyHeaderParser.parse(file);
    PlyVertexLayout layout = PlyVertexLayout.of(header.vertices(), file);
    ByteOrder order = header.order();
    if (order == null) {
      return openAscii(file, header, layout);
    }
    if (!header.hasFaces()) {
      return BinaryPlySource.open(file, header, layout, order);
    }
    PlyDefects defects = new PlyDefects();
    PlyRecordReader records = new BinaryPlyRecordReader(file, order, header.bytes(), defects);
    return new InMemoryPly(file, header, layout, records, defects).toSource();
  }

  private static PointSource openAscii(InputFile file, PlyHeader header, PlyVertexLayout layout) {
    TextFile text = TextFile.from(file, header.bytes());
    PointSource cloud = header.hasFaces() ? null : AsciiPlySource.open(file, header, layout, text);
    if (cloud != null) {
      return cloud;
    }
    PlyDefects defects = new PlyDefects();
    InMemoryPly byLine =
        new InMemoryPly(
            file, header, layout, new AsciiPlyRecordReader(text, header, false, defects), defects);
    InMemoryPly byValue =
        defects.hasBadLines() ? readIgnoringLineBreaks(file, header, layout, text) : null;
    return (byValue == null ? byLine : byValue).toSource();
  }

  /**
   * Reads the file ignoring line breaks. One bad value then shifts all the rest, so the result is
   * null unless it matches the header exactly.
   */
  private static @Nullable InMemoryPly readIgnoringLineBreaks(
      InputFile file, PlyHeader header, PlyVertexLayout layout, TextFile text) {
    PlyDefects defects = new PlyDefects();
    PlyRecordReader records = new AsciiPlyRecordReader(text, header, true, defects);
    try {
      InMemoryPly loaded = new InMemoryPly(file, header, layout, records, defects);
      return loaded.matchesHeader() ? loaded : null;
    } catch (RelievoException e) {
      // A shifted value was taken for the length of a list.
      return null;
    }
  }
}
