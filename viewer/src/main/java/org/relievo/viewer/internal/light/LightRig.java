package org.relievo.viewer.internal.light;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.shaders.internal.lighting.Lights;
import org.relievo.shaders.internal.lighting.Lights.Light;
import org.relievo.viewer.internal.camera.Axes;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.Srgb;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Choices.Horizon;
import org.relievo.viewer.internal.settings.Lamp;
import org.relievo.viewer.internal.settings.LightTable;
import org.relievo.viewer.internal.settings.Settings;

/** Puts the lights of the settings into eye space. */
public final class LightRig {
  /** Up and to the left: straight from the eye, a light would show no side of anything. */
  private static final Vector3dc HEADLIGHT = new Vector3d(-0.35, -0.45, -1).normalize();

  private static final double MAIN_LIGHT = 0.9;
  private static final double FILL_LIGHT = 0.12;
  private static final double SUN_AZIMUTH = 315;
  private static final double SUN_ELEVATION = 45;

  /** An automatic sun gives level ground this much light, however low it stands. */
  private static final double ON_LEVEL_GROUND = 0.6;

  private static final double STRONGEST_SUN = 6;
  private static final int WHITE = 0xffffff;

  private final Axes axes;
  private final Vector3dc up;
  private final Vector3dc north;

  private LightRig(Axes axes, Subject subject, Horizon horizon) {
    this.axes = axes;
    boolean level = horizon == Horizon.LEVEL || subject.isTerrain();
    up = level ? new Vector3d(0, 0, 1) : subject.face(axes);
    Vector3d top = level ? new Vector3d(0, 1, 0) : axes.down().negate(new Vector3d());
    north = top.fma(-top.dot(up), up).normalize();
  }

  public static Lights of(Settings settings, Camera camera, Subject subject, WorkingFrame frame) {
    LightRig rig = new LightRig(camera.axes(), subject, settings.get(LightTable.HORIZON));
    List<Light> lights = new ArrayList<>();
    double azimuth = settings.get(LightTable.AZIMUTH).orElse(SUN_AZIMUTH);
    double elevation = settings.get(LightTable.ELEVATION).orElse(SUN_ELEVATION);
    boolean placed =
        settings.get(LightTable.AZIMUTH).isPresent()
            || settings.get(LightTable.ELEVATION).isPresent();
    double usual =
        Math.min(STRONGEST_SUN, ON_LEVEL_GROUND / Math.abs(Math.sin(Math.toRadians(elevation))));
    double sun = settings.get(LightTable.SUN).orElse(placed ? usual : 0);
    if (sun > 0) {
      lights.add(light(rig.toward(azimuth, elevation), 0, WHITE, sun));
    }
    for (Lamp lamp : settings.get(LightTable.DIRECTIONAL)) {
      lights.add(
          light(rig.toward(lamp.place()[0], lamp.place()[1]), 0, lamp.color(), lamp.intensity()));
    }
    double reach = settings.get(LightTable.REACH).orElse(subject.size() / 4);
    for (Lamp lamp : settings.get(LightTable.POINT)) {
      lights.add(
          light(
              camera.toEye(frame.toWorking(lamp.place())), reach, lamp.color(), lamp.intensity()));
    }
    double headlight =
        settings.get(LightTable.HEADLIGHT).orElse(lights.isEmpty() ? MAIN_LIGHT : FILL_LIGHT);
    if (headlight > 0) {
      lights.add(light(HEADLIGHT, 0, WHITE, headlight));
    }
    return new Lights(
        lights,
        settings.get(LightTable.AMBIENT),
        settings.get(LightTable.SPECULAR),
        settings.get(LightTable.SHININESS));
  }

  private Vector3d toward(double azimuth, double elevation) {
    double level = Math.cos(Math.toRadians(elevation));
    Vector3d world =
        north
            .cross(up, new Vector3d())
            .mul(level * Math.sin(Math.toRadians(azimuth)))
            .fma(level * Math.cos(Math.toRadians(azimuth)), north)
            .fma(Math.sin(Math.toRadians(elevation)), up);
    return new Vector3d(world.dot(axes.right()), world.dot(axes.down()), world.dot(axes.forward()));
  }

  private static Light light(Vector3dc vector, double reach, int color, double intensity) {
    double[] linear = new double[3];
    for (int channel = 0; channel < 3; channel++) {
      linear[channel] = intensity * Srgb.toLinear(color >> (16 - 8 * channel));
    }
    return new Light(new double[] {vector.x(), vector.y(), vector.z()}, reach, linear);
  }
}
