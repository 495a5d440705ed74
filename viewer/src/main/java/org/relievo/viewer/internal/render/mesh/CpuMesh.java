package org.relievo.viewer.internal.render.mesh;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.joml.Matrix3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.BackgroundTask;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.mesh.CornerNormals;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.post.CpuGBuffer;

/**
 * A mesh that is ready to be rasterised on Java threads, from any camera. Software OpenGL spends
 * most of its time on triangles that cover no pixel or are hidden, so here each step passes on only
 * what can still be seen:
 *
 * <ol>
 *   <li>{@link ProjectedVertices} projects each vertex once.
 *   <li>{@link TriangleBins} drops the triangles that miss every pixel, and sorts the rest by rows.
 *   <li>{@link TriangleBand} finds the nearest triangle at each pixel.
 *   <li>{@link TriangleShader} finds normals, colours and texels for just those.
 * </ol>
 *
 * <p>{@code TriangleRasterizer} is no use for this: it bends and overlaps its triangles to hide the
 * facets between a cloud's samples, whereas a mesh must be drawn as it is.
 */
public final class CpuMesh {
  final MeshGeometry geometry;
  final MeshStyle style;

  /** For each vertex, the contrast of 3D unsharp masking; empty if that is off. */
  final float[] contrasts;

  final int[] patchStarts;
  final List<@Nullable MipmappedTexture> textures = new ArrayList<>();
  private int[] projected = {};

  /** Prepares a mesh. Its textures are taken from a cache, to which any new ones are added. */
  public CpuMesh(
      MeshGeometry geometry,
      MeshStyle style,
      float[] contrasts,
      IdentityHashMap<Image, MipmappedTexture> cache,
      Workers workers) {
    this.geometry = geometry;
    this.style = style;
    this.contrasts = contrasts;
    patchStarts = new int[style.patches().size()];
    for (Mesh.Patch patch : style.patches()) {
      patchStarts[textures.size()] = patch.firstTriangle();
      Image image = patch.texture();
      textures.add(
          image == null
              ? null
              : cache.computeIfAbsent(image, key -> new MipmappedTexture(key, workers)));
    }
  }

  /** Draws the mesh among what an image already holds. Only one thread may call this at a time. */
  public void draw(FrameState frame, CpuGBuffer image, Workers workers) {
    if (projected.length == 0) {
      projected = new int[Math.multiplyExact(3, geometry.positions().size())];
    }
    ProjectedVertices vertices =
        new ProjectedVertices(geometry, style, frame.camera(), image.viewport(), projected);
    boolean usesOwnNormals =
        image.normalCodes().length > 0 && geometry.inheritedNormals().length == 0;
    // Part of the normals' work is for one thread, so the others go ahead meanwhile.
    boolean overlaps = usesOwnNormals && workers.threads() > 1 && !geometry.hasNormals();
    List<TriangleBins> bins;
    CornerNormals normals;
    try (BackgroundTask<CornerNormals> finding =
        overlaps ? BackgroundTask.start(() -> geometry.normals(workers)) : null) {
      Workers others = finding != null ? new Workers(workers.threads() - 1) : workers;
      vertices.project(others);
      bins = TriangleBins.of(vertices, others);
      normals = finding != null ? finding.get() : usesOwnNormals ? geometry.normals(workers) : null;
    }
    Matrix3d rotation = geometry.rotation(frame.camera());
    boolean culls = frame.cutaway().cullsMeshes();
    workers.forEach(
        TriangleBins.bands(vertices),
        () ->
            new TriangleBand(
                vertices, new TriangleShader(this, vertices, image, normals, rotation), culls),
        (band, index) -> band.render(bins, index));
  }
}
