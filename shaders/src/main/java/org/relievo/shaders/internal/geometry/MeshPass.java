package org.relievo.shaders.internal.geometry;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Gpu.BlendMode;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;
import org.relievo.shaders.internal.gl.VertexBuffer;

/** Draws triangles into a G-buffer that may already hold points. */
public final class MeshPass implements AutoCloseable {
  /** The size of a vertex: eye-space position, normal, u, v, sRGB as 0xRRGGBB, and contrast. */
  public static final int VERTEX_BYTES = 10 * Float.BYTES;

  private static final int[] ATTRIBUTE_SIZES = {3, 3, 2, 1, 1};

  private final Gpu gpu;
  private final GBuffer buffer;
  private final Texture normals;
  private final Texture zBuffer;

  /** What the sampler holds for a mesh with no texture. Unset, it might hold an attachment. */
  private final Texture noImage;

  private final double near;
  private final double far;
  private final boolean culls;
  private final VertexBuffer stream = new VertexBuffer(ATTRIBUTE_SIZES);

  /**
   * A pass for triangles whose eye depths lie between near and far.
   *
   * @param culls whether to leave out those that face away, rather than draw both sides
   */
  public MeshPass(Gpu gpu, GBuffer points, double near, double far, boolean culls) {
    Viewport viewport = points.viewport();
    Texture before = points.normal();
    this.gpu = gpu;
    this.near = near;
    this.far = far;
    this.culls = culls;
    normals = viewport.texture(gpu, TextureFormat.RGBA16F);
    zBuffer = viewport.texture(gpu, TextureFormat.DEPTH);
    noImage = gpu.texture(TextureFormat.RGBA8, 1, 1);
    buffer = new GBuffer(viewport, points.color(), points.depth(), normals);
    viewport
        .applyTo(gpu.useProgram("mesh-start.frag"))
        .set("u_depth", points.depth())
        .set("u_normal", before == null ? points.depth() : before)
        .setFlag("u_hasNormals", before != null)
        .set("u_range", near, far);
    gpu.setTarget(BlendMode.REPLACE, zBuffer, normals);
    gpu.clear(0, 0);
    gpu.clearZBuffer();
    gpu.draw(GL11C.GL_TRIANGLES, 3);
  }

  /** Draws triangles of three vertices each. A texture image replaces their vertex colours. */
  public void draw(ByteBuffer corners, @Nullable Texture image) {
    prepare("mesh.vert", image);
    withCulling(() -> stream.draw(GL11C.GL_TRIANGLES, corners));
  }

  /** Draws triangles from {@link #upload}. */
  public void draw(VertexBuffer corners, QuantizedTransform transform, @Nullable Texture image) {
    transform.applyTo(prepare("mesh-quantized.vert", image));
    withCulling(() -> corners.draw(GL11C.GL_TRIANGLES));
  }

  private void withCulling(Runnable draw) {
    if (culls) {
      // Eye space has y down, so OpenGL's front faces are the ones that face away.
      GL11C.glCullFace(GL11C.GL_FRONT);
      GL11C.glEnable(GL11C.GL_CULL_FACE);
    }
    try {
      draw.run();
      // A watchdog times each batch of commands, so each draw is sent as one of its own.
      gpu.flush();
    } finally {
      GL11C.glDisable(GL11C.GL_CULL_FACE);
    }
  }

  /** Uploads vertices whose positions are in the units of a {@link QuantizedTransform}. */
  public static VertexBuffer upload(ByteBuffer corners) {
    return VertexBuffer.ofFloats(corners, ATTRIBUTE_SIZES);
  }

  private ShaderProgram prepare(String vertex, @Nullable Texture image) {
    ShaderProgram program = buffer.viewport().applyTo(gpu.useProgram(vertex, "mesh.frag"));
    program.set("u_range", near, far).setFlag("u_textured", image != null);
    program.set("u_image", image == null ? noImage : image);
    gpu.setTarget(BlendMode.REPLACE, zBuffer, buffer.color(), buffer.depth(), normals);
    return program;
  }

  public GBuffer result() {
    return buffer;
  }

  @Override
  public void close() {
    stream.close();
    gpu.free(zBuffer, noImage);
  }
}
