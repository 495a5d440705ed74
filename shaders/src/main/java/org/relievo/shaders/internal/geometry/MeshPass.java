package org.relievo.shaders.internal.geometry;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Program;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.VertexStore;
import org.relievo.shaders.internal.gl.VertexStream;

/** Draws triangles, both sides, into a G-buffer that may already hold points. */
public final class MeshPass implements AutoCloseable {
  /** Floats: position and normal in eye space, u and v, sRGB as 0xRRGGBB, and contrast. */
  public static final int CORNER_BYTES = 10 * Float.BYTES;

  private static final int[] WIDTHS = {3, 3, 2, 1, 1};

  private final Gpu gpu;
  private final GBuffer buffer;
  private final Texture normals;
  private final Texture zBuffer;
  private final double near;
  private final double far;
  private final VertexStream stream = new VertexStream(WIDTHS);

  /** A pass for triangles whose eye depths lie between near and far. */
  public MeshPass(Gpu gpu, GBuffer points, double near, double far) {
    Lens lens = points.lens();
    Texture before = points.normal();
    this.gpu = gpu;
    this.near = near;
    this.far = far;
    normals = gpu.texture(Texture.Format.RGBA16F, lens.width(), lens.height());
    zBuffer = gpu.texture(Texture.Format.DEPTH, lens.width(), lens.height());
    buffer = new GBuffer(lens, points.color(), points.depth(), normals);
    lens.applyTo(gpu.use("mesh-start.frag"))
        .set("u_depth", points.depth())
        .set("u_normal", before == null ? points.depth() : before)
        .setFlag("u_hasNormals", before != null)
        .set("u_range", near, far);
    gpu.target(Gpu.Blend.REPLACE, zBuffer, normals);
    gpu.clear(0, 0);
    gpu.clearZBuffer();
    gpu.draw(GL11C.GL_TRIANGLES, 3);
  }

  /** Draws triangles of three corners each; an image takes the place of their colours. */
  public void draw(ByteBuffer corners, @Nullable Texture image) {
    prepare("mesh.vert", image);
    stream.draw(GL11C.GL_TRIANGLES, corners);
  }

  /** Draws triangles from {@link #keep}. */
  public void draw(VertexStore corners, Placement placement, @Nullable Texture image) {
    placement.applyTo(prepare("mesh-kept.vert", image));
    corners.draw(GL11C.GL_TRIANGLES);
  }

  /** Sends corners whose positions are in the steps of a {@link Placement}. */
  public static VertexStore keep(ByteBuffer corners) {
    return VertexStore.ofFloats(corners, WIDTHS);
  }

  private Program prepare(String vertex, @Nullable Texture image) {
    Program program = buffer.lens().applyTo(gpu.use(vertex, "mesh.frag"));
    program.set("u_range", near, far).setFlag("u_textured", image != null);
    if (image != null) {
      program.set("u_image", image);
    }
    gpu.target(Gpu.Blend.REPLACE, zBuffer, buffer.color(), buffer.depth(), normals);
    return program;
  }

  public GBuffer result() {
    return buffer;
  }

  @Override
  public void close() {
    stream.close();
    gpu.free(zBuffer);
  }
}
