package org.relievo.viewer.internal.tiles;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.relievo.processing.internal.scene.PartBounds;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.LayerStatistics;

/**
 * The statistics of one input file that a map needs before any tile is drawn. A tile job stores
 * them, so that another machine or a later run need not read the file again.
 */
record FileStatistics(LayerStatistics counts, PartBounds parts, List<String> warnings) {

  void write(DataOutput out) throws IOException {
    counts.write(out);
    parts.write(out);
    out.writeInt(warnings.size());
    for (String warning : warnings) {
      out.writeUTF(warning);
    }
  }

  /** Reads the statistics of the file that is the only layer in this scene. */
  static FileStatistics read(Scene scene, DataInput in) throws IOException {
    LayerStatistics counts = LayerStatistics.forMap(scene);
    counts.read(in);
    PartBounds parts = PartBounds.read(in);
    List<String> warnings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      warnings.add(in.readUTF());
    }
    return new FileStatistics(counts, parts, warnings);
  }
}
