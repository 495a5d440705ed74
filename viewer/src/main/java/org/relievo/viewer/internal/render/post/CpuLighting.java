package org.relievo.viewer.internal.render.post;

import org.relievo.processing.internal.mesh.OctahedralNormal;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.lighting.BlinnPhongLights;
import org.relievo.shaders.internal.lighting.DeferredLighting;

/**
 * {@link DeferredLighting} with no shadows, on Java threads. It does the same sums as lighting.frag
 * and lighting.glsl, and must change with them. Each thread has its own.
 */
final class CpuLighting {
  private static final int GLOSS_STEPS = 1024;

  /** A highlight is left out where it has fallen to this share of its peak. */
  private static final double MIN_GLOSS = 1e-6;

  private final DeferredLighting settings;
  private final CpuGBuffer buffer;
  private final Viewport viewport;
  private final float[] gloss = new float[GLOSS_STEPS + 2];
  private final float firstCosine;

  // For each sample: its unit normal or zeros, its lit colour, and its contrast.
  private final float[] normals;
  private final float[] lit;
  private final float[] contrasts;

  // For each sample and one light: the direction to that, and the share of it that arrives.
  private final float[] toLight;
  private final float[] falloff;

  CpuLighting(DeferredLighting settings, CpuGBuffer buffer) {
    this.settings = settings;
    this.buffer = buffer;
    viewport = buffer.viewport();
    normals = new float[3 * viewport.width()];
    lit = new float[normals.length];
    toLight = new float[normals.length];
    contrasts = new float[viewport.width()];
    falloff = new float[viewport.width()];
    BlinnPhongLights rig = settings.lights();
    firstCosine = (float) Math.pow(MIN_GLOSS, 1 / rig.shininess());
    for (int step = 1; step < gloss.length; step++) {
      double cosine = firstCosine + (1.0 - firstCosine) * step / GLOSS_STEPS;
      gloss[step] = (float) (rig.specular() * Math.pow(cosine, rig.shininess()));
    }
  }

  /** Returns the lit colours of a row of samples, given their own: linear red, green and blue. */
  float[] light(SampleRow samples, float[] albedo) {
    loadNormals(samples);
    addAmbient(samples.count, albedo);
    for (BlinnPhongLights.Light light : settings.lights().lights()) {
      boolean isPoint = light.falloffDistance() > 0;
      if (isPoint) {
        aimAt(samples, light.vector(), light.falloffDistance());
      } else {
        for (int axis = 0; axis < 3; axis++) {
          toLight[axis] = (float) light.vector()[axis];
        }
        falloff[0] = 1;
      }
      add(samples, albedo, light.color(), isPoint ? 1 : 0);
    }
    if (settings.lambda() != 0) {
      addContrast(samples.count);
    }
    return lit;
  }

  private void loadNormals(SampleRow samples) {
    int start = samples.y * viewport.width();
    int[] codes = buffer.normalCodes();
    for (int i = 0; i < samples.count; i++) {
      int pixel = start + samples.x[i];
      if (codes.length > 0 && codes[pixel] != OctahedralNormal.NONE) {
        OctahedralNormal.decode(codes[pixel], normals, 3 * i);
        contrasts[i] = buffer.contrasts().length == 0 ? 0 : buffer.contrasts()[pixel];
      } else {
        loadPointNormal(samples, i, pixel);
      }
    }
  }

  private void loadPointNormal(SampleRow samples, int sample, int pixel) {
    float[] stored = buffer.pointNormals();
    int at = 4 * pixel;
    contrasts[sample] = stored.length == 0 ? 0 : stored[at + 3];
    if (stored.length > 0 && (stored[at] != 0 || stored[at + 1] != 0 || stored[at + 2] != 0)) {
      setUnit(normals, 3 * sample, stored[at], stored[at + 1], stored[at + 2]);
    } else if (settings.normalsFromDepth()) {
      normalFromDepth(samples, sample);
    } else {
      setUnit(normals, 3 * sample, 0, 0, 0);
      contrasts[sample] = 0;
    }
  }

  private static void setUnit(float[] to, int at, float x, float y, float z) {
    float scale = 1 / (float) Math.sqrt(x * x + y * y + z * z + 1e-30f);
    to[at] = x * scale;
    to[at + 1] = y * scale;
    to[at + 2] = z * scale;
  }

  /** The cross product of the tangents down and across the picture. */
  private void normalFromDepth(SampleRow samples, int sample) {
    int spacing = viewport.devicePixels(2);
    float across = slope(samples, sample, spacing, 0);
    float down = slope(samples, sample, 0, spacing);
    double perPixel = viewport.perspective() ? 1 / viewport.focal() : 0;
    float rayX = (float) ((samples.x[sample] + 0.5 - viewport.centerX()) * perPixel);
    float rayY = (float) ((samples.y + 0.5 - viewport.centerY()) * perPixel);
    setUnit(normals, 3 * sample, across, down, -spacing - rayX * across - rayY * down);
  }

  /** A central difference of depth, in pixels; at an edge or a crease, a one-sided one. */
  private float slope(SampleRow samples, int sample, int right, int down) {
    float depth = samples.depths[sample];
    float ahead = depthAt(samples.x[sample] + right, samples.y + down) - depth;
    float back = depth - depthAt(samples.x[sample] - right, samples.y - down);
    float change = Math.abs(ahead) < Math.abs(back) ? ahead : back;
    if (Math.abs(ahead - back) < (right + down) * samples.sizes[sample]) {
      change = 0.5f * (ahead + back);
    }
    return Math.abs(change) < 0.5f * GBuffer.EMPTY ? change / samples.sizes[sample] : 0;
  }

  private float depthAt(int x, int y) {
    int row = Math.max(0, Math.min(viewport.height() - 1, y));
    return buffer.depths()[row * viewport.width() + Math.max(0, Math.min(viewport.width() - 1, x))];
  }

  /** A sample with no normal keeps its colour. */
  private void addAmbient(int count, float[] albedo) {
    float ambient = (float) settings.lights().ambient();
    for (int at = 0; at < 3 * count; at += 3) {
      float size = Math.abs(normals[at]) + Math.abs(normals[at + 1]) + Math.abs(normals[at + 2]);
      float light = size > 0 ? ambient : 1;
      lit[at] = light * albedo[at];
      lit[at + 1] = light * albedo[at + 1];
      lit[at + 2] = light * albedo[at + 2];
    }
  }

  private void aimAt(SampleRow samples, double[] position, double reach) {
    for (int i = 0; i < samples.count; i++) {
      double size = samples.sizes[i];
      float x = (float) ((position[0] - (samples.x[i] + 0.5 - viewport.centerX()) * size) / reach);
      float y = (float) ((position[1] - (samples.y + 0.5 - viewport.centerY()) * size) / reach);
      float z = (float) ((position[2] - samples.depths[i]) / reach);
      falloff[i] = 1 / (1 + x * x + y * y + z * z);
      setUnit(toLight, 3 * i, x, y, z);
    }
  }

  /** Adds a light. Its stride is 0 if the first direction and falloff serve every sample. */
  private void add(SampleRow samples, float[] albedo, double[] color, int stride) {
    float red = (float) color[0];
    float green = (float) color[1];
    float blue = (float) color[2];
    float perPixel = viewport.perspective() ? (float) (1 / viewport.focal()) : 0;
    float firstX = (float) (0.5 - viewport.centerX());
    float rayY = (float) (samples.y + 0.5 - viewport.centerY()) * perPixel;
    for (int i = 0, at = 0; i < samples.count; i++, at += 3) {
      float x = toLight[stride * at];
      float y = toLight[stride * at + 1];
      float z = toLight[stride * at + 2];
      float facing = normals[at] * x + normals[at + 1] * y + normals[at + 2] * z;
      if (facing > 0) {
        float rayX = (samples.x[i] + firstX) * perPixel;
        float length = (float) Math.sqrt(rayX * rayX + rayY * rayY + 1);
        float highlight = highlight(at, x * length - rayX, y * length - rayY, z * length - 1);
        float share = falloff[stride * i];
        lit[at] += share * red * (albedo[at] * facing + highlight);
        lit[at + 1] += share * green * (albedo[at + 1] * facing + highlight);
        lit[at + 2] += share * blue * (albedo[at + 2] * facing + highlight);
      }
    }
  }

  /** The specular term, for a half vector of any length. */
  private float highlight(int at, float x, float y, float z) {
    float dot = normals[at] * x + normals[at + 1] * y + normals[at + 2] * z;
    float cosine = dot / (float) Math.sqrt(x * x + y * y + z * z + 1e-30f);
    float position = SampleRow.positive(cosine - firstCosine) * (GLOSS_STEPS / (1 - firstCosine));
    int step = Math.min(GLOSS_STEPS, (int) position);
    return gloss[step] + (position - step) * (gloss[step + 1] - gloss[step]);
  }

  private void addContrast(int count) {
    for (int i = 0; i < count; i++) {
      if (contrasts[i] != 0) {
        CieLab.lighten(lit, 3 * i, (float) settings.lambda() * contrasts[i]);
      }
    }
  }
}
