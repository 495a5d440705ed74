package org.relievo.viewer.internal.options;

import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.geotiff.GeoTiffFormat;
import org.relievo.io.internal.format.gltf.GltfFormat;
import org.relievo.processing.internal.mesh.MeshProjections;
import org.relievo.viewer.internal.options.Choices.UpAxis;

/**
 * Decides {@code --up auto}. It is y for glTF, whose standard says so. Modelling programs and
 * object scanners write y up too, so it is guessed to be y for other meshes of objects that have no
 * CRS, unless a setting would change its meaning with the axis. It is z for anything else.
 */
public final class AutomaticUp {
  /** The settings that give a camera, a position, a height or a plan. */
  private static final List<Option<?>> DEPENDENT =
      List.of(
          Options.CAMERA,
          Options.EYE,
          Options.TARGET,
          Options.HEIGHT,
          Options.EXAGGERATION,
          Options.CROP,
          Options.REGION,
          Options.LABEL,
          Options.ANNOTATION,
          Options.CONTOURS,
          Options.COLOR_RANGE,
          Options.RESOLUTION,
          Options.PRINT_SCALE);

  /** A panel is thinner than this fraction of its longest side. */
  private static final double PANEL_THICKNESS = 0.3;

  private AutomaticUp() {}

  /** Whether the axis is automatic and no other setting depends on it, so that the data decides. */
  public static boolean isLeftToData(Settings settings) {
    if (settings.get(Options.UP) != UpAxis.AUTO) {
      return false;
    }
    for (Option<?> option : DEPENDENT) {
      if (!settings.get(option).equals(Settings.defaults().get(option))) {
        return false;
      }
    }
    return settings.text(LightOptions.POINT).isEmpty();
  }

  /** Whether {@code auto} comes out as y, with these settings, for these visible sources. */
  public static boolean choosesY(Settings settings, List<PointSource> sources) {
    return settings.get(Options.UP) == UpAxis.AUTO && isY(sources, isLeftToData(settings));
  }

  /** Whether a source is of a kind that {@code auto} can stand up: a mesh or a glTF. */
  public static boolean mayBeY(PointSource source) {
    return source.mesh() != null || GltfFormat.isGltf(source);
  }

  /** Whether y up for these sources would be a guess, which the user is then told of. */
  public static boolean isGuess(List<PointSource> sources) {
    return !sources.stream().allMatch(GltfFormat::hasYUp);
  }

  /** What to tell the user when {@code auto} has been guessed to be y. */
  public static String note(String name) {
    return name + ": is a mesh with no CRS, and is shown with y up";
  }

  static boolean isY(List<PointSource> sources, boolean mayGuess) {
    List<PointSource> others =
        sources.stream().filter(source -> !GltfFormat.hasYUp(source)).toList();
    return others.isEmpty() ? !sources.isEmpty() : mayGuess && areObjects(others);
  }

  private static boolean areObjects(List<PointSource> sources) {
    for (PointSource source : sources) {
      if (GltfFormat.isGltf(source)
          || GeoTiffFormat.isDem(source)
          || source.mesh() == null
          || source.crs() != null) {
        return false;
      }
    }
    for (PointSource source : sources) {
      Mesh mesh = source.mesh();
      if (mesh == null || keepsZ(MeshProjections.of(mesh))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a mesh is terrain, or a panel or a wall, any of which would be tipped over. */
  private static boolean keepsZ(MeshProjections mesh) {
    int facing = mesh.facingAxis();
    if (facing >= 0 && mesh.isOpenToward(1)) {
      // It is seen from +y, as terrain with y up is.
      return false;
    }
    if (facing == 2 || (facing >= 0 && mesh.thickness(facing) < 0.5)) {
      return true;
    }
    for (int axis = 0; axis < 3; axis++) {
      if (mesh.thickness(axis) < PANEL_THICKNESS && mesh.isBroadAcross(axis)) {
        return true;
      }
    }
    return !(mesh.area() > 0);
  }
}
