package org.relievo.viewer.internal.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.export.MeshingJob;
import org.relievo.processing.internal.export.MeshingJob.MeshingResult;
import org.relievo.processing.internal.surface.CloudShape;
import org.relievo.processing.internal.surface.EdgeLengthLimit;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.processing.internal.surface.ProjectionPlane;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** {@code relievo mesh}. */
final class MeshCommand implements Command {
  private static final Flag METHOD =
      new Flag(
          "--method",
          "ground|plane|3d",
          "ground is for terrain, and takes only class 2 where there is one and no --class is given. plane is for a wall or rock face, and 3d for an object. Default: chosen from the points.");
  private static final Flag MAX_EDGE =
      new Flag(
          "--max-edge",
          "L",
          "For ground and plane: the longest edge, measured in the plane, in the file's units (metres for degrees). Wider gaps stay open. Default: from the local spacing.");
  private static final Flag TOWARD =
      new Flag(
          "--toward",
          "X,Y,Z",
          "For plane and 3d: a place that the faces look to, such as the scanner's.");

  @Override
  public String name() {
    return "mesh";
  }

  @Override
  public String summary() {
    return "Builds a triangle surface through points, as PLY or OBJ.";
  }

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(
        CommandSyntax.INPUTS + " -o OUT",
        List.of(CommandSyntax.output("The file to write: .ply or .obj."), METHOD, MAX_EDGE, TOWARD),
        CommandSyntax.settings(
            Set.of(OptionGroup.INPUT, OptionGroup.FILTERS),
            Options.UP,
            Options.THREADS,
            Options.MEMORY),
        List.of(
            "Examples:",
            "  relievo mesh tiles/ --method ground --max-edge 20 -o terrain.ply",
            "  relievo mesh facade.laz --method plane -o facade.obj",
            "  relievo mesh statue.ply --method 3d -o statue-mesh.ply"));
  }

  @Override
  public int run(Invocation invocation) {
    Settings settings = invocation.settings(Settings.defaults());
    MeshingJob meshing =
        new MeshingJob(
            method(invocation),
            !invocation.has(Options.CLASS.flag()),
            new NumberFlags(invocation).length(MAX_EDGE),
            new NumberFlags(invocation).place(TOWARD),
            invocation.job(settings));
    Path output = invocation.output();
    if (!List.of("ply", "obj").contains(InputFile.extensionOf(output))) {
      throw new UsageException(output + ": not a format for meshes; end the name in .ply or .obj");
    }
    List<Path> paths = invocation.inputs();
    OverwriteGuard.requireNotAnInput(paths, output);
    try (OutputFile file = OutputFile.create(output);
        OpenSources sources = new OpenSources(paths, settings)) {
      MeshingResult result = meshing.write(sources.scene(), file, invocation::warn);
      invocation
          .console()
          .result(
              "Wrote "
                  + StringUtils.pluralize(result.vertices(), "vertex", "vertices")
                  + " and "
                  + StringUtils.pluralize(result.triangles(), "triangle", "triangles")
                  + " to "
                  + Console.printable(output.toString())
                  + " ("
                  + choices(result, invocation)
                  + ")");
    }
    return DONE;
  }

  /** What was decided for the user, each with the flag that decides otherwise. */
  private static String choices(MeshingResult result, Invocation invocation) {
    List<String> notes = new ArrayList<>();
    notes.add(
        (invocation.has(METHOD.flag()) ? "" : "chose ")
            + "--method "
            + result.method().optionValue());
    if (result.onlyGround()) {
      notes.add("ground points only, as with --class 2");
    }
    EdgeLengthLimit limit = result.limit();
    if (limit != null) {
      String usual = rounded(limit.typical());
      String greatest = rounded(limit.maximum());
      notes.add(
          "longest edge "
              + (usual.equals(greatest) ? usual : usual + " to " + greatest)
              + (result.unit() == null ? "" : " " + result.unit().symbol()));
    }
    ProjectionPlane plane = result.plane();
    if (plane != null && plane.dip() > CloudShape.WALL_DIP && !invocation.has(TOWARD.flag())) {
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
    String word = invocation.value(METHOD.flag());
    if (word == null) {
      return null;
    }
    for (MeshingMethod method : MeshingMethod.values()) {
      if (method.optionValue().equalsIgnoreCase(word)) {
        if (method != MeshingMethod.PLANE) {
          String idle = (method == MeshingMethod.SOLID ? MAX_EDGE : TOWARD).flag();
          if (invocation.has(idle)) {
            throw Arguments.wrong(
                idle + " does not go with --method " + word, invocation.command());
          }
        }
        return method;
      }
    }
    throw Arguments.wrong(
        "--method takes ground, plane or 3d, not '" + word + "'", invocation.command());
  }
}
