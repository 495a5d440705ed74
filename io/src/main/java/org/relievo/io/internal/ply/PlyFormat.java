package org.relievo.io.internal.ply;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.Format;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.text.TextEncoding;
import org.relievo.io.internal.text.TextFile;
import org.relievo.io.internal.text.Words;

/** The Stanford polygon format. Clouds stream from disk; meshes are read into memory. */
public final class PlyFormat implements Format {
  private static final int SIGNATURE_BYTES = 256;

  @Override
  public boolean recognises(byte[] head, String extension) {
    byte[] start = Arrays.copyOf(head, Math.min(head.length, SIGNATURE_BYTES));
    List<String> words = Words.split(TextEncoding.headText(start));
    return !words.isEmpty() && words.get(0).equalsIgnoreCase("ply");
  }

  @Override
  public PointSource open(InputFile file) {
    PlyHeader header = HeaderParser.parse(file);
    VertexLayout layout = VertexLayout.of(header.vertices(), file);
    ByteOrder order = header.order();
    if (order == null) {
      return openAscii(file, header, layout);
    }
    if (!header.hasFaces()) {
      return BinaryCloud.open(file, header, layout, order);
    }
    Defects defects = new Defects();
    Records records = new BinaryRecords(file, order, header.bytes(), defects);
    return new LoadedPly(file, header, layout, records, defects).toSource();
  }

  private static PointSource openAscii(InputFile file, PlyHeader header, VertexLayout layout) {
    TextFile text = TextFile.from(file, header.bytes());
    PointSource cloud = header.hasFaces() ? null : AsciiCloud.open(file, header, layout, text);
    if (cloud != null) {
      return cloud;
    }
    Defects defects = new Defects();
    LoadedPly byLine =
        new LoadedPly(
            file, header, layout, new AsciiRecords(text, header, false, defects), defects);
    LoadedPly flowing = defects.hasBadLines() ? readFlowing(file, header, layout, text) : null;
    return (flowing == null ? byLine : flowing).toSource();
  }

  /** Ignoring line ends lets one bad value shift all the rest, so only a flawless result counts. */
  private static @Nullable LoadedPly readFlowing(
      InputFile file, PlyHeader header, VertexLayout layout, TextFile text) {
    Defects defects = new Defects();
    Records records = new AsciiRecords(text, header, true, defects);
    try {
      LoadedPly loaded = new LoadedPly(file, header, layout, records, defects);
      return loaded.isFlawless() ? loaded : null;
    } catch (RelievoException e) {
      // A shifted value was taken for the length of a list.
      return null;
    }
  }
}
