package org.relievo.viewer.internal.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.export.MeshingJob;
import org.relievo.processing.internal.export.MeshingJob.MeshingResult;
import org.relievo.processing.internal.surface.CloudShape;
import org.relievo.processing.internal.surface.EdgeLengthLimit;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.processing.internal.surface.ProjectionPlane;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** The {@code relievo mesh} command, which triangulates points. */
final class MeshCommand extends Command {
  private static final Flag METHOD =
      new Flag(
          "--method ground|plane|3d",
          "ground is for terrain, and uses only class 2 if there is any and --class is not given. plane is for a wall or rock face, and 3d for an object. Default: chosen from the points.");
  private static final Flag MAX_EDGE =
      new Flag(
          "--max-edge L",
          "For ground and plane: the longest edge, measured in the plane, in the file's units (metres for degrees). Wider gaps stay open. Default: from the local spacing.");
  private static final Flag TOWARD =
      new Flag(
          "--toward X,Y,Z",
          "For plane and 3d: a position that the triangles should face. Default: the scanner's, if the file has it.");

  MeshCommand() {
    super("mesh", "Builds a triangle mesh from points, as PLY or OBJ.");
  }

  @Override
  CommandSyntax syntax() {
    return new CommandSyntax("INPUT... -o OUT")
        .addOutput("The file to write: .ply or .obj.")
        .addFlags(METHOD, MAX_EDGE, TOWARD)
        .addReadingSettings(Options.UP)
        .addExamples(
            "relievo mesh tiles/ --method ground --max-edge 20 -o terrain.ply",
            "relievo mesh facade.laz --method plane -o facade.obj",
            "relievo mesh statue.ply --method 3d -o statue-mesh.ply");
  }

  @Override
  int run(Invocation invocation) {
    Settings settings = invocation.settings(Settings.defaults());
    MeshingJob meshing =
        new MeshingJob(
            method(invocation),
            !invocation.has(Options.CLASS),
            invocation.length(MAX_EDGE),
            invocation.position(TOWARD),
            invocation.job(settings));
    Path output = invocation.output();
    if (!List.of("ply", "obj").contains(InputFile.extensionOf(output))) {
      throw new UsageException(output + ": not a format for meshes; end the name in .ply or .obj");
    }
    List<Path> paths = invocation.inputs();
    try (OutputFile file = OutputFile.create(output);
        OpenSources sources = new OpenSources(paths, settings)) {
      MeshingResult result = meshing.write(sources.scene(), file, invocation::warn);
      String vertices = StringUtils.pluralize(result.vertices(), "vertex", "vertices");
      String triangles = StringUtils.pluralize(result.triangles(), "triangle", "triangles");
      String summary =
          Console.printable("Wrote " + vertices + " and " + triangles + " to " + output);
      invocation.print(summary + " (" + describeChoices(result, invocation) + ")");
    }
    return SUCCESS;
  }

  /** Describes the automatic choices, and names the flags that override them. */
  private static String describeChoices(MeshingResult result, Invocation invocation) {
    List<String> notes = new ArrayList<>();
    String method = "--method " + result.method().optionValue();
    notes.add(invocation.has(METHOD) ? method : "chose " + method);
    if (result.onlyGround()) {
      notes.add("ground points only, as with --class 2");
    }
    EdgeLengthLimit limit = result.limit();
    if (limit != null) {
      String typical = rounded(limit.typical());
      String max = rounded(limit.maximum());
      String unit = result.unit() == null ? "" : " " + result.unit().symbol();
      notes.add("longest edge " + (typical.equals(max) ? typical : typical + " to " + max) + unit);
    }
    ProjectionPlane plane = result.plane();
    if (plane != null && plane.dip() > CloudShape.WALL_DIP && !invocation.has(TOWARD)) {
      notes.add("facing azimuth " + Math.round(plane.azimuth()) % 360 + ", which --toward changes");
    }
    return String.join("; ", notes);
  }

  private static String rounded(double length) {
    return BigDecimal.valueOf(length)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }

  private static @Nullable MeshingMethod method(Invocation invocation) {
    String text = invocation.value(METHOD);
    if (text == null) {
      return null;
    }
    for (MeshingMethod method : MeshingMethod.values()) {
      if (method.optionValue().equalsIgnoreCase(text)) {
        Flag unused = method == MeshingMethod.SOLID ? MAX_EDGE : TOWARD;
        if (method != MeshingMethod.PLANE && invocation.has(unused)) {
          throw invocation.usageError(unused.name() + " cannot be used with --method " + text);
        }
        return method;
      }
    }
    throw invocation.invalidValue(METHOD, "ground, plane or 3d", text);
  }
}
