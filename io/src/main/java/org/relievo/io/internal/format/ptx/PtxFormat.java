package org.relievo.io.internal.format.ptx;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.util.StringUtils;

/** Leica's PTX format, which is recognised by the number of values on each of its first lines. */
public final class PtxFormat implements SourceFormat {
  private static final int SNIFFED_CHARS = 2048;

  @Override
  public boolean recognizes(byte[] head, String extension) {
    String text = TextEncoding.headText(Arrays.copyOf(head, Math.min(head.length, SNIFFED_CHARS)));
    List<Integer> lengths =
        text.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(PtxHeader.SHAPE.size())
            .map(line -> StringUtils.splitWords(line).size())
            .toList();
    // A damaged header is not taken for a table, whose points would lack their pose.
    return lengths.equals(PtxHeader.SHAPE)
        || (extension.equals("ptx") && lengths.indexOf(1) == 0 && lengths.lastIndexOf(1) > 0);
  }

  @Override
  public PointSource open(InputFile file) {
    return new PtxSource(file);
  }
}
