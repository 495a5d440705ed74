package org.relievo.io.internal.format.las;

import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.util.BoundingBox;

/** The LAS format, and its compressed forms LAZ and COPC, which have the same signature. */
public final class LasFormat implements SourceFormat {
  /** The bounds that a LAS file's header claims, which may be wrong; null for other formats. */
  public static @Nullable BoundingBox statedBounds(PointSource original) {
    return original instanceof LasSource las
        ? BoundingBox.of(i -> las.header.axes().get(i).min(), i -> las.header.axes().get(i).max())
        : null;
  }

  @Override
  public boolean recognizes(byte[] head, String extension) {
    return head.length >= 4 && head[0] == 'L' && head[1] == 'A' && head[2] == 'S' && head[3] == 'F';
  }

  @Override
  public PointSource open(InputFile file) {
    return new LasSource(file);
  }
}
