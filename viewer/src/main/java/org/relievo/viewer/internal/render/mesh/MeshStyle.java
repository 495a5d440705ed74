package org.relievo.viewer.internal.render.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.color.PointColorizer;

/**
 * A layer's colours, materials and filter, applied to its mesh or to a simplified one. A triangle
 * is drawn if all its corners pass the filter.
 */
public final class MeshStyle {
  private static final int RUN_VERTICES = 4096;

  private final List<Mesh.Patch> patches = new ArrayList<>();

  /** 0xRRGGBB for each vertex; empty if the patches have all the colours. */
  private final int[] colors;

  /** For each vertex, whether the filter drops it; empty if it can drop none. */
  private final boolean[] hidden;

  private final int flatColor;

  public MeshStyle(Mesh mesh, FrameState frame, int layerIndex, Workers workers) {
    Layer layer = frame.scene().layer(layerIndex);
    PointColorizer colorizer = frame.colors().colorizer(layerIndex);
    addPatches(mesh, layer, colorizer instanceof PointColorizer.RgbColorizer);
    PointBatch vertices = mesh.vertices();
    boolean flat = colorizer instanceof PointColorizer.FlatColorizer;
    flatColor = colorizer instanceof PointColorizer.FlatColorizer one ? one.color() & 0xffffff : -1;
    colors = new int[flat ? 0 : vertices.size()];
    boolean filters =
        layer.filter().isSelective()
            || layer.filter().columns().stream().anyMatch(name -> vertices.find(name) != null);
    hidden = new boolean[filters ? vertices.size() : 0];
    if (!flat) {
      int[] indices = new int[RUN_VERTICES];
      for (int i = 0; i < indices.length; i++) {
        indices[i] = i;
      }
      workers.forEach(
          runs(colors.length),
          () -> new PointBatch(vertices.attributes(), RUN_VERTICES),
          (batch, run) -> {
            int from = run * RUN_VERTICES;
            int[] rgb = new int[Math.min(RUN_VERTICES, colors.length - from)];
            batch.setSize(0);
            batch.append(vertices, from, rgb.length);
            frame.scene().frame().apply(batch);
            colorizer.colorize(batch, indices, rgb.length, rgb);
            System.arraycopy(rgb, 0, colors, from, rgb.length);
          });
    }
    if (filters) {
      IntPredicate passes = layer.filter().test(vertices);
      workers.forEach(runs(hidden.length), run -> filter(passes, run * RUN_VERTICES));
    }
  }

  private static int runs(int vertices) {
    return (vertices + RUN_VERTICES - 1) / RUN_VERTICES;
  }

  private void addPatches(Mesh mesh, Layer layer, boolean hasVertexColors) {
    if (!layer.style().color().usesFileColors() || mesh.patches().isEmpty()) {
      patches.add(new Mesh.Patch(0, mesh.triangleCount(), null, null));
      return;
    }
    for (Mesh.Patch patch : mesh.patches()) {
      Integer color = hasVertexColors ? null : patch.color();
      Image texture = mesh.textureCoordinates() == null ? null : patch.texture();
      if (patch.triangleCount() > 0) {
        patches.add(new Mesh.Patch(patch.firstTriangle(), patch.triangleCount(), color, texture));
      }
    }
  }

  private void filter(IntPredicate passes, int from) {
    for (int i = from; i < Math.min(hidden.length, from + RUN_VERTICES); i++) {
      hidden[i] = !passes.test(i);
    }
  }

  /** The runs of triangles, each with the parts of its material that should be shown. */
  public List<Mesh.Patch> patches() {
    return patches;
  }

  /** A vertex's colour as 0xRRGGBB, for a patch that has neither colour nor texture. */
  public int color(int vertex) {
    return colors.length == 0 ? flatColor : colors[vertex];
  }

  /** The colour that all vertices have, or -1 if they have their own. */
  int flatColor() {
    return flatColor;
  }

  public boolean hides(int vertex) {
    return hidden.length > 0 && hidden[vertex];
  }
}
