package org.relievo.viewer.internal.meshing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.las.LasExport;
import org.relievo.io.internal.ply.PlyExport;
import org.relievo.io.internal.write.Block;
import org.relievo.io.internal.write.Bytes;
import org.relievo.io.internal.write.Export;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.io.internal.write.ObjExport;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.surface.Triangles;
import org.relievo.viewer.internal.convert.Target;
import org.relievo.viewer.internal.scene.Progress;

/** Streams a surface into a file: its vertices from their sources as they are, then its faces. */
final class SurfaceWriter {
  private static final int FLUSH_BYTES = 1 << 20;
  private static final int PARTS_PER_THREAD = 4;

  private final NumberedPoints points;
  private final OutputFile file;
  private final Workers workers;
  private final Progress progress;

  SurfaceWriter(NumberedPoints points, OutputFile file, Workers workers, Progress progress) {
    this.points = points;
    this.file = file;
    this.workers = workers;
    this.progress = progress;
  }

  /** Writes and commits the file. The review gets the warnings first, and may throw. */
  void write(Triangles triangles, Consumer<List<String>> review) {
    ExportJob job =
        new ExportJob(
            file,
            points.scene().layers().stream().map(ExportJob.Input::of).toList(),
            new ExportJob.Selection(List.of(), PointFilter.ALL::test),
            workers,
            (done, total) -> progress.report("measuring", done, total));
    try (Export export =
        Target.of(file.path()) == Target.OBJ
            ? new ObjExport(job, LasExport::decimalsOf)
            : new PlyExport(job)) {
      writeVertices(export, triangles.vertices());
      PointBatch none = new PointBatch(List.of(), 0);
      triangles.forEachRun(corners -> export.writeFaces(new Mesh(none, corners), 0));
      List<String> warnings = new ArrayList<>(points.scene().warnings());
      export.finish().forEach(warning -> warnings.add(file.path() + ": " + warning));
      review.accept(warnings);
      file.commit();
    }
  }

  /** Encodes a few parts side by side, writes them in order, and goes on to the next few. */
  private void writeVertices(Export export, BitSet vertices) {
    int parts = points.parts().size();
    Slot[] slots = new Slot[Math.min(parts, PARTS_PER_THREAD * workers.threads())];
    Arrays.setAll(slots, i -> new Slot(export, vertices, i == 0));
    for (int done = 0; done < parts; done += slots.length) {
      int first = done;
      workers.forEach(Math.min(slots.length, parts - first), i -> slots[i].encode(first + i));
      for (Slot slot : slots) {
        slot.encoded.drainTo(file);
      }
      progress.report("writing", done, parts);
    }
  }

  private final class Slot {
    private final Export export;
    private final BitSet vertices;
    private final boolean leads;
    private final Bytes encoded = new Bytes();
    private Export.@Nullable Lane lane;
    private int layer;
    private int number;

    Slot(Export export, BitSet vertices, boolean leads) {
      this.export = export;
      this.vertices = vertices;
      this.leads = leads;
    }

    void encode(int index) {
      NumberedPoints.Part part = points.parts().get(index);
      number = points.start(index);
      if (vertices.get(number, points.start(index + 1)).isEmpty()) {
        return;
      }
      Export.Lane open = lane == null || layer != part.layer() ? export.lane(part.layer()) : lane;
      lane = open;
      layer = part.layer();
      open.read(part.number(), block -> encode(open, block));
    }

    private void encode(Export.Lane open, Block block) {
      int[] kept = vertices.get(number, number + block.size()).stream().toArray();
      number += block.size();
      block.retain(kept, kept.length);
      open.encode(block, encoded);
      if (leads && encoded.size() > FLUSH_BYTES) {
        encoded.drainTo(file);
      }
    }
  }
}
