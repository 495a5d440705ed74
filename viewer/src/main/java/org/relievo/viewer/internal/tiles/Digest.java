package org.relievo.viewer.internal.tiles;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.relievo.processing.internal.stats.DensityGrid;
import org.relievo.viewer.internal.render.color.ColorStatistics;
import org.relievo.viewer.internal.scene.PartBounds;

/**
 * All that a map needs to know of one file before it is drawn. Digests merge exactly.
 *
 * @param classes how many points each of 256 has
 */
public record Digest(
    PartBounds partBounds,
    DensityGrid grid,
    ColorStatistics colors,
    long[] classes,
    List<String> warnings) {
  static final int CLASSES = 256;

  public void write(DataOutput out) throws IOException {
    for (double value : partBounds.values()) {
      out.writeDouble(value);
    }
    grid.write(out);
    colors.write(out);
    for (long count : classes) {
      out.writeLong(count);
    }
    out.writeInt(warnings.size());
    for (String warning : warnings) {
      out.writeUTF(warning);
    }
  }

  /** Fills a {@linkplain Digester#blank blank} with what was written of the same file. */
  public void read(DataInput in) throws IOException {
    for (int i = 0; i < partBounds.values().length; i++) {
      partBounds.values()[i] = in.readDouble();
    }
    grid.read(in);
    colors.read(in);
    for (int code = 0; code < CLASSES; code++) {
      classes[code] = in.readLong();
    }
    for (int left = in.readInt(); left > 0; left--) {
      warnings.add(in.readUTF());
    }
  }
}
