package org.relievo.viewer.internal.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.processing.internal.summary.Bounds;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.MeshPass;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.camera.Axes;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.raster.KeptMesh;
import org.relievo.viewer.internal.raster.MeshRasterizer;
import org.relievo.viewer.internal.raster.MeshTextures;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Latest;
import org.relievo.viewer.internal.task.Memo;

/** A scene's meshes, ready to draw. They stay as they were until they have been made again. */
final class KeptMeshes {
  /** Floats count whole numbers exactly up to here. */
  private static final int REACH = 1 << 23;

  private static final Axes UNTURNED =
      new Axes(new Vector3d(1, 0, 0), new Vector3d(0, 1, 0), new Vector3d(0, 0, 1));

  private record Key(Dress dress, double exaggeration) {}

  private record Placed(KeptMesh mesh, Mesh source, Lattice lattice, double[] box) {}

  private final Gpu gpu;
  private final int mostTriangles;
  private final Latest<Key, List<Placed>> latest;
  private final MeshTextures textures;
  private List<Placed> shown = List.of();
  private long changes;

  /** On the lane's thread only. */
  private final Memo<List<@Nullable Mesh>> standIns = new Memo<>();

  KeptMeshes(Gpu gpu, Lane lane, int mostTriangles, Consumer<Throwable> failed) {
    this.gpu = gpu;
    this.mostTriangles = mostTriangles;
    latest = new Latest<>(lane, "Reading", Latest.Outdated.FINISH, failed);
    textures = new MeshTextures(gpu);
  }

  long changes() {
    return changes;
  }

  boolean isEmpty() {
    return shown.isEmpty();
  }

  /** Starts to make the shot's meshes if they are not ready, and says if so. */
  @SuppressWarnings("ReferenceEquality") // Each list is made once, and owns what is in it.
  boolean want(Shot shot) {
    if (!shot.scene().hasMeshes()) {
      clear();
      return false;
    }
    Key key = new Key(Dress.of(shot), shot.camera().exaggeration());
    latest.want(key, progress -> make(shot));
    List<Placed> made = latest.value();
    if (made != null && made != shown) {
      if (!sources(made).containsAll(sources(shown))) {
        textures.close();
      }
      show(made);
    }
    return !key.equals(latest.key());
  }

  private static List<Mesh> sources(List<Placed> meshes) {
    return meshes.stream().map(Placed::source).toList();
  }

  private void show(List<Placed> next) {
    shown.forEach(placed -> placed.mesh.close());
    shown = next;
    changes++;
  }

  private List<Placed> make(Shot shot) {
    Scene scene = shot.scene();
    List<@Nullable Mesh> meshes = new ArrayList<>();
    scene.layers().forEach(layer -> meshes.add(layer.mesh()));
    List<@Nullable Mesh> drawn =
        standIns.get(
            () -> StandIns.of(meshes, scene.frame(), mostTriangles), meshes, scene.frame());
    List<Placed> made = new ArrayList<>();
    double exaggeration = shot.camera().exaggeration();
    for (int layer = 0; layer < meshes.size(); layer++) {
      Mesh source = meshes.get(layer);
      Mesh mesh = drawn.get(layer);
      if (source != null && mesh != null) {
        double[] box = scene.frame().toWorkingBox(Bounds.of(source).box());
        Lattice lattice =
            new Lattice(Lattice.middle(box), new Vector3d(1, 1, 1 / exaggeration), REACH);
        Camera inSteps = new Camera(lattice.origin(), UNTURNED, exaggeration, false, 1, 0, 0);
        made.add(
            new Placed(new KeptMesh(mesh, shot.through(inSteps), layer), source, lattice, box));
      }
    }
    return made;
  }

  /** Draws the meshes among the points already in the G-buffer. */
  GBuffer draw(GBuffer points, Camera camera) {
    double near = Double.POSITIVE_INFINITY;
    double far = Double.NEGATIVE_INFINITY;
    for (Placed placed : shown) {
      double[] box = placed.box;
      for (int corner = 0; corner < 8; corner++) {
        Vector3d place =
            new Vector3d(
                box[(corner & 1) * 3], box[1 + (corner >> 1 & 1) * 3], box[2 + (corner >> 2) * 3]);
        double depth = camera.toEye(place).z;
        near = Math.min(near, depth);
        far = Math.max(far, depth);
      }
    }
    MeshPass begun = shown.isEmpty() ? null : MeshRasterizer.begin(gpu, points, camera, near, far);
    if (begun == null) {
      return points;
    }
    try (MeshPass pass = begun) {
      for (Placed placed : shown) {
        placed.mesh.draw(pass, placed.lattice.seenBy(camera), textures);
      }
      return pass.result();
    }
  }

  void clear() {
    latest.forget();
    if (!shown.isEmpty()) {
      show(List.of());
      textures.close();
    }
  }
}
