package org.relievo.shaders.internal.gl;

import java.util.List;
import java.util.Locale;
import org.lwjgl.opengl.ATIMeminfo;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.NVXGPUMemoryInfo;

/**
 * The OpenGL implementation behind the current context.
 *
 * @param maxTextureSize the most pixels that a picture may have in either direction
 * @param maxPointSize the widest point that it draws, in pixels
 * @param videoMemory the GPU's own memory in bytes, or 0 if the driver does not say
 */
public record GlDriver(
    String renderer, String version, int maxTextureSize, float maxPointSize, long videoMemory) {
  private static final List<String> SOFTWARE_NAMES =
      List.of("llvmpipe", "softpipe", "swiftshader", "software", "basic render");

  static GlDriver current() {
    float[] pointSizes = new float[2];
    GL11C.glGetFloatv(GL11C.GL_POINT_SIZE_RANGE, pointSizes);
    return new GlDriver(
        String.valueOf(GL11C.glGetString(GL11C.GL_RENDERER)),
        String.valueOf(GL11C.glGetString(GL11C.GL_VERSION)),
        GL11C.glGetInteger(GL11C.GL_MAX_TEXTURE_SIZE),
        pointSizes[1],
        queryVideoMemory());
  }

  private static long queryVideoMemory() {
    int[] kibibytes = new int[4];
    if (GL.getCapabilities().GL_NVX_gpu_memory_info) {
      GL11C.glGetIntegerv(NVXGPUMemoryInfo.GL_GPU_MEMORY_INFO_DEDICATED_VIDMEM_NVX, kibibytes);
    } else if (GL.getCapabilities().GL_ATI_meminfo) {
      // AMD's own driver tells only what is free.
      GL11C.glGetIntegerv(ATIMeminfo.GL_TEXTURE_FREE_MEMORY_ATI, kibibytes);
    }
    return 1024L * Math.max(0, kibibytes[0]);
  }

  public boolean isSoftware() {
    return SOFTWARE_NAMES.stream().anyMatch(renderer.toLowerCase(Locale.ROOT)::contains);
  }
}
