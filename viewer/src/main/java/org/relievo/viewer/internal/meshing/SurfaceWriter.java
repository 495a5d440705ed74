package org.relievo.viewer.internal.meshing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.ExportFormat;
import org.relievo.io.internal.format.export.ExportBatch;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.las.LasExporter;
import org.relievo.io.internal.format.obj.ObjExporter;
import org.relievo.io.internal.format.ply.PlyExporter;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.surface.SpilledTriangles;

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
  void write(SpilledTriangles triangles, Consumer<List<String>> review) {
    ExportJob job =
        new ExportJob(
            file,
            points.scene().layers().stream().map(ExportJob.ExportInput::of).toList(),
            new ExportJob.ExportFilter(List.of(), PointFilter.ALL::test),
            workers,
            progress);
    try (Exporter export =
        ExportFormat.of(file.path()) == ExportFormat.OBJ
            ? new ObjExporter(job, LasExporter::decimalPlacesOf)
            : new PlyExporter(job)) {
      writeVertices(export, triangles.usedPoints());
      PointBatch none = new PointBatch(List.of(), 0);
      triangles.forEachTile(corners -> export.writeFaces(new Mesh(none, corners), 0));
      List<String> warnings = new ArrayList<>(points.scene().warnings());
      export.finish().forEach(warning -> warnings.add(file.path() + ": " + warning));
      review.accept(warnings);
      file.commit();
    }
  }

  /** Encodes a few parts side by side, writes them in order, and goes on to the next few. */
  private void writeVertices(Exporter export, BitSet vertices) {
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
    private final Exporter export;
    private final BitSet vertices;
    private final boolean leads;
    private final ByteArrayBuilder encoded = new ByteArrayBuilder();
    private Exporter.@Nullable InputEncoder inputEncoder;
    private int layer;
    private int number;

    Slot(Exporter export, BitSet vertices, boolean leads) {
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
      Exporter.InputEncoder open =
          inputEncoder == null || layer != part.layer()
              ? export.newEncoder(part.layer())
              : inputEncoder;
      inputEncoder = open;
      layer = part.layer();
      open.read(part.number(), exportBatch -> encode(open, exportBatch));
    }

    private void encode(Exporter.InputEncoder open, ExportBatch exportBatch) {
      int[] kept = vertices.get(number, number + exportBatch.size()).stream().toArray();
      number += exportBatch.size();
      exportBatch.retain(kept, kept.length);
      open.encode(exportBatch, encoded);
      if (leads && encoded.size() > FLUSH_BYTES) {
        encoded.drainTo(file);
      }
    }
  }
}
