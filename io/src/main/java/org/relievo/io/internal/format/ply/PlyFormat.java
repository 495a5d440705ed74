package org.relievo.io.internal.format.ply;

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
    PlyHeader header = PlyHeaderParser.read(file);
    if (header.order() != null) {
      return header.hasFaces()
          ? new InMemoryPly(header, new BinaryPlyRecordReader(header)).toSource()
          : new BinaryPlySource(header);
    }
    TextFile text = TextFile.from(file, header.bytes());
    PointSource cloud = header.hasFaces() ? null : AsciiPlySource.open(header, text);
    if (cloud != null) {
      return cloud;
    }
    PlyRecordReader lines = new AsciiPlyRecordReader(text, header, false);
    InMemoryPly byLine = new InMemoryPly(header, lines);
    InMemoryPly byValue = lines.defects.hasBadLines() ? readIgnoringLineBreaks(header, text) : null;
    return (byValue == null ? byLine : byValue).toSource();
  }

  /**
   * Reads the file ignoring line breaks. One bad value then shifts all the rest, so the result is
   * null unless it matches the header exactly.
   */
  private static @Nullable InMemoryPly readIgnoringLineBreaks(PlyHeader header, TextFile text) {
    PlyRecordReader records = new AsciiPlyRecordReader(text, header, true);
    try {
      InMemoryPly loaded = new InMemoryPly(header, records);
      return loaded.matchesHeader() ? loaded : null;
    } catch (RelievoException e) {
      // A shifted value was taken for the length of a list.
      return null;
    }
  }
}
