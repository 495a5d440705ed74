package org.relievo.viewer.internal.render.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Caches the textures of meshes on the GPU until it is closed. */
public final class MeshTextures implements AutoCloseable {
  private final Gpu gpu;
  private final IdentityHashMap<Image, Texture> textures = new IdentityHashMap<>();

  public MeshTextures(Gpu gpu) {
    this.gpu = gpu;
  }

  @Nullable Texture of(@Nullable Image image) {
    return image == null ? null : textures.computeIfAbsent(image, this::upload);
  }

  /** Uploads an image, subsampled if it is larger than the driver allows. */
  private Texture upload(Image image) {
    int step = 1 + (Math.max(image.width(), image.height()) - 1) / gpu.driver().maxTextureSize();
    int width = Math.max(1, image.width() / step);
    int height = Math.max(1, image.height() / step);
    ByteBuffer rgba = ByteBuffer.wrap(image.rgba()).order(ByteOrder.LITTLE_ENDIAN);
    int[] texels = new int[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        texels[y * width + x] = rgba.getInt(4 * step * (y * image.width() + x));
      }
    }
    Texture texture = gpu.retain(gpu.texture(Texture.TextureFormat.RGBA8, width, height));
    texture.upload(texels);
    texture.enableMipmapsAndRepeat();
    return texture;
  }

  @Override
  public void close() {
    textures.values().forEach(gpu::delete);
    textures.clear();
  }
}
