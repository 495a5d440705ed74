package org.relievo.io.internal.ply;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Format;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.text.TextEncoding;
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
      throw file.error("this build cannot read ASCII PLY");
    }
    if (!header.hasFaces()) {
      return BinaryCloud.open(file, header, layout, order);
    }
    Records records = new BinaryRecords(file, order, header.bytes());
    return new LoadedPly(file, header, layout, records).toSource();
  }
}
