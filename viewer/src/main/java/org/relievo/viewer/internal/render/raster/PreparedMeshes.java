package org.relievo.viewer.internal.render.raster;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.mesh.VertexWelding;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.mesh.MeshGeometry;
import org.relievo.viewer.internal.render.mesh.MeshStyle;
import org.relievo.viewer.internal.render.mesh.MipmappedTexture;

/**
 * Caches the normals, colours and mipmaps of the last scene's meshes. None depends on the camera,
 * so tiles, the frames of an animation and the window's stills share them. Use it on one thread.
 */
public final class PreparedMeshes {
  /** One layer's mesh. */
  record PreparedMesh(MeshGeometry geometry, MeshStyle style) {}

  /** The geometry of each layer that is a mesh, and the textures that threads have drawn. */
  private record SceneGeometry(
      List<MeshGeometry> meshes, IdentityHashMap<Image, MipmappedTexture> textures) {}

  private final Memo<SceneGeometry> geometry = new Memo<>();
  private final Memo<List<PreparedMesh>> styled = new Memo<>();

  /** A frame's meshes. Those of any other scene are forgotten. */
  List<PreparedMesh> of(FrameState frame) {
    List<MeshGeometry> meshes = geometryOf(frame).meshes;
    return styled.get(() -> style(meshes, frame), meshes, frame.scene(), frame.colors());
  }

  IdentityHashMap<Image, MipmappedTexture> textures(FrameState frame) {
    return geometryOf(frame).textures;
  }

  private SceneGeometry geometryOf(FrameState frame) {
    Scene scene = frame.scene();
    double exaggeration = frame.camera().exaggeration();
    List<Mesh> meshes = new ArrayList<>();
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      Mesh mesh = scene.layer(layer).mesh();
      if (mesh != null) {
        meshes.add(mesh);
      }
    }
    return geometry.get(
        () -> {
          List<MeshGeometry> each = new ArrayList<>();
          for (Mesh mesh : meshes) {
            Mesh welded = VertexWelding.weldIfLoose(mesh, frame.settings().machine().workers());
            each.add(new MeshGeometry(welded, scene.frame(), exaggeration));
          }
          return new SceneGeometry(each, new IdentityHashMap<>());
        },
        meshes,
        scene.frame(),
        exaggeration);
  }

  private static List<PreparedMesh> style(List<MeshGeometry> meshes, FrameState frame) {
    Workers workers = frame.settings().machine().workers();
    List<PreparedMesh> prepared = new ArrayList<>();
    for (int layer = 0; layer < frame.scene().layers().size(); layer++) {
      if (frame.scene().layer(layer).mesh() != null) {
        MeshGeometry each = meshes.get(prepared.size());
        prepared.add(new PreparedMesh(each, new MeshStyle(each.mesh(), frame, layer, workers)));
      }
    }
    return prepared;
  }

  /** Forgets the meshes, so that those of a closed scene can be collected. */
  void clear() {
    geometry.clear();
    styled.clear();
  }
}
