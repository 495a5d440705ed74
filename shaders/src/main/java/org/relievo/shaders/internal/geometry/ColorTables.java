package org.relievo.shaders.internal.geometry;

import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * The tables of {@link PackedColors} as textures. Equal tables share one, which is uploaded once.
 */
public final class ColorTables {
  private static final int MAX_TABLES = 32;

  private final Gpu gpu;
  private final Map<IntBuffer, Texture> byContents = new HashMap<>();

  /** Saves comparing a table's contents for each of a frame's hundreds of draws. */
  private final IdentityHashMap<int[], Texture> recent = new IdentityHashMap<>();

  public ColorTables(Gpu gpu) {
    this.gpu = gpu;
  }

  /** A table's texture, which lasts until the next {@link #trim}. */
  public Texture textureOf(PackedColors colors) {
    return recent.computeIfAbsent(
        colors.table(), table -> byContents.computeIfAbsent(IntBuffer.wrap(table), this::upload));
  }

  private Texture upload(IntBuffer table) {
    // No entry has more than 24 bits, so floats hold them exactly.
    float[] texels = new float[table.capacity()];
    for (int i = 0; i < texels.length; i++) {
      texels[i] = table.get(i);
    }
    Texture texture = gpu.retain(gpu.texture(Texture.TextureFormat.R32F, texels.length, 1));
    texture.upload(texels);
    return texture;
  }

  /** Frees the textures if there have come to be many. */
  public void trim() {
    recent.clear();
    if (byContents.size() > MAX_TABLES) {
      clear();
    }
  }

  public void clear() {
    byContents.values().forEach(gpu::delete);
    byContents.clear();
    recent.clear();
  }
}
