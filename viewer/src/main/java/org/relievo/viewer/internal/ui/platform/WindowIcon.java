package org.relievo.viewer.internal.ui.platform;

import java.nio.ByteBuffer;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWImage;
import org.lwjgl.system.MemoryStack;
import org.relievo.viewer.internal.ui.widget.Theme;

/** The window's icon: a hill of points on a rounded square. */
final class WindowIcon {
  private static final int SIDE = 64;

  private WindowIcon() {}

  static void install(long window) {
    int platform = GLFW.glfwGetPlatform();
    if (platform != GLFW.GLFW_PLATFORM_X11 && platform != GLFW.GLFW_PLATFORM_WIN32) {
      return;
    }
    try (MemoryStack stack = MemoryStack.stackPush()) {
      ByteBuffer pixels = stack.malloc(4 * SIDE * SIDE);
      for (int i = 0; i < SIDE * SIDE; i++) {
        int row = i / SIDE;
        paint((i % SIDE) + 0.5, row + 0.5, pixels);
      }
      GLFWImage.Buffer images = GLFWImage.malloc(1, stack);
      images.get(0).set(SIDE, SIDE, pixels.flip());
      GLFW.glfwSetWindowIcon(window, images);
    }
  }

  private static void paint(double x, double y, ByteBuffer pixels) {
    double nearest = SIDE;
    for (int row = 0; row < 3; row++) {
      for (int dot = 0; dot <= row; dot++) {
        double dx = x - (32 + 16 * dot - 8 * row);
        double dy = y - (17 + 14 * row);
        nearest = Math.min(nearest, Math.sqrt(dx * dx + dy * dy));
      }
    }
    double dotCoverage = coverage(6.5 - nearest);
    for (int shift = 0; shift < 24; shift += 8) {
      int background = (Theme.PANEL >> shift) & 255;
      pixels.put(
          (byte) (background + dotCoverage * (((Theme.ACCENT >> shift) & 255) - background)));
    }
    double cornerX = Math.max(0, Math.abs(x - 32) - 18);
    double cornerY = Math.max(0, Math.abs(y - 32) - 18);
    pixels.put((byte) (255 * coverage(14 - Math.sqrt(cornerX * cornerX + cornerY * cornerY))));
  }

  private static double coverage(double inside) {
    return Math.max(0, Math.min(1, inside));
  }
}
