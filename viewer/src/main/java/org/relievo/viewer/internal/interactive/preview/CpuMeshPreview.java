package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.joml.Vector3d;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.mesh.CpuMesh;
import org.relievo.viewer.internal.render.mesh.MeshGeometry;
import org.relievo.viewer.internal.render.mesh.MeshStyle;
import org.relievo.viewer.internal.render.mesh.MipmappedTexture;
import org.relievo.viewer.internal.render.post.CpuGBuffer;

/**
 * One mesh's previews on Java threads. Each is drawn from the coarsest level of detail whose cells
 * are no larger than about a pixel.
 */
final class CpuMeshPreview {
  /** The largest cell at the mesh's middle, in pixels. A vertex moves about half as far. */
  private static final double MAX_CELL_PIXELS = 1.5;

  /** How much larger a cell may look at the nearest corner of the mesh's box. */
  private static final double NEAR_ALLOWANCE = 1.5;

  private final MeshLevels levels;
  private final List<CpuMesh> styled = new ArrayList<>();

  /** What a mesh's previews keep when its colours or its filter change. */
  static final class MeshLevels {
    private final List<MeshLod.MeshLevel> levels;
    private final List<MeshGeometry> geometries = new ArrayList<>();
    private final IdentityHashMap<Image, MipmappedTexture> textures = new IdentityHashMap<>();
    private final BoundingBox box;

    MeshLevels(Mesh mesh, WorkingFrame frame, double exaggeration, Workers workers) {
      levels = MeshLod.levels(mesh, frame, workers);
      box = frame.toWorking(BoundsBuilder.of(levels.get(0).mesh()).build());
      MeshGeometry geometry = new MeshGeometry(levels.get(0).mesh(), frame, exaggeration);
      // Computed here, in the background, and not in the first frame that needs them.
      geometry.normals(workers);
      geometries.add(geometry);
      for (MeshLod.MeshLevel level : levels.subList(1, levels.size())) {
        geometry = geometry.simplified(level.mesh(), level.sourceTriangles(), workers);
        geometries.add(geometry);
      }
    }
  }

  CpuMeshPreview(MeshLevels levels, FrameState frame, int layer) {
    this.levels = levels;
    Workers workers = frame.settings().machine().workers();
    for (MeshGeometry geometry : levels.geometries) {
      MeshStyle style = new MeshStyle(geometry.mesh(), frame, layer, workers);
      styled.add(new CpuMesh(geometry, style, new float[0], levels.textures, workers));
    }
  }

  int triangleCount() {
    return levels.levels.get(0).mesh().triangleCount();
  }

  /** The level for a view. It is coarser than the pixels only if the limit forces that. */
  int levelFor(Camera camera, Viewport viewport, double maxTriangles) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 8; corner++) {
      nearest = Math.min(nearest, camera.toEye(new Vector3d(levels.box.corner(corner))).z);
    }
    double middle = camera.toEye(PositionQuantizer.center(levels.box)).z;
    double depth = Math.max(0, Math.min(middle, NEAR_ALLOWANCE * nearest));
    double pixelsPerUnit = viewport.pixelsPerUnit(depth) * Math.max(1, camera.exaggeration());
    int level = 0;
    while (level + 1 < styled.size()
        && (levels.levels.get(level + 1).cellSize() * pixelsPerUnit <= MAX_CELL_PIXELS
            || levels.levels.get(level).mesh().triangleCount() > maxTriangles)) {
      level++;
    }
    return level;
  }

  void draw(int level, FrameState frame, CpuGBuffer image) {
    styled.get(level).draw(frame, image, frame.settings().machine().workers());
  }
}
