package org.relievo.viewer.internal.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.text.Words;
import org.relievo.processing.internal.surface.EdgeLimit;
import org.relievo.processing.internal.surface.Method;
import org.relievo.processing.internal.surface.Plane;
import org.relievo.processing.internal.surface.Shape;
import org.relievo.viewer.internal.meshing.Meshing;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import org.relievo.viewer.internal.view.Overwrites;

/** {@code relievo mesh}. */
final class MeshCommand implements Command {
  private static final Syntax.Option METHOD =
      new Syntax.Option(
          "--method",
          "ground|plane|3d",
          "ground is for terrain, and takes only class 2 where there is one and no --class is given. plane is for a wall or rock face, and 3d for an object. Default: chosen from the points.");
  private static final Syntax.Option MAX_EDGE =
      new Syntax.Option(
          "--max-edge",
          "L",
          "For ground and plane: the longest edge, measured in the plane, in the file's units (metres for degrees). Wider gaps stay open. Default: from the local spacing.");
  private static final Syntax.Option TOWARD =
      new Syntax.Option(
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
  public Syntax syntax() {
    return new Syntax(
        Syntax.INPUTS + " -o OUT",
        List.of(Syntax.output("The file to write: .ply or .obj."), METHOD, MAX_EDGE, TOWARD),
        Syntax.settings(
            Set.of(Setting.Group.INPUT, Setting.Group.FILTERS),
            Table.UP,
            Table.THREADS,
            Table.MEMORY),
        List.of(
            "Examples:",
            "  relievo mesh tiles/ --method ground --max-edge 20 -o terrain.ply",
            "  relievo mesh facade.laz --method plane -o facade.obj",
            "  relievo mesh statue.ply --method 3d -o statue-mesh.ply"));
  }

  @Override
  public int run(Call call) {
    Settings settings = call.settings(Settings.defaults());
    Meshing meshing =
        new Meshing(
            method(call),
            !call.has(Table.CLASS.flag()),
            new NumberFlags(call).length(MAX_EDGE),
            new NumberFlags(call).place(TOWARD),
            settings.get(Table.MEMORY),
            Machine.workers(settings),
            call.console());
    Path output = call.output();
    if (!List.of("ply", "obj").contains(InputFile.extensionOf(output))) {
      throw new UsageException(output + ": not a format for meshes; end the name in .ply or .obj");
    }
    List<Path> paths = call.inputs();
    Overwrites.refuse(paths, output);
    try (OutputFile file = OutputFile.create(output);
        OpenSources sources = new OpenSources(paths, settings)) {
      Meshing.Result result = meshing.write(Scene.of(sources.get(), settings), file, call::warn);
      call.console()
          .result(
              "Wrote "
                  + Words.count(result.vertices(), "vertex", "vertices")
                  + " and "
                  + Words.count(result.triangles(), "triangle", "triangles")
                  + " to "
                  + Console.printable(output.toString())
                  + " ("
                  + choices(result, call)
                  + ")");
    }
    return DONE;
  }

  /** What was decided for the user, each with the flag that decides otherwise. */
  private static String choices(Meshing.Result result, Call call) {
    List<String> notes = new ArrayList<>();
    notes.add((call.has(METHOD.flag()) ? "" : "chose ") + "--method " + result.method().word());
    if (result.onlyGround()) {
      notes.add("ground points only, as with --class 2");
    }
    EdgeLimit limit = result.limit();
    if (limit != null) {
      String usual = rounded(limit.usual());
      String greatest = rounded(limit.greatest());
      notes.add(
          "longest edge "
              + (usual.equals(greatest) ? usual : usual + " to " + greatest)
              + (result.unit() == null ? "" : " " + result.unit().symbol()));
    }
    Plane plane = result.plane();
    if (plane != null && plane.dip() > Shape.WALL_DIP && !call.has(TOWARD.flag())) {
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

  private static @Nullable Method method(Call call) {
    String word = call.value(METHOD.flag());
    if (word == null) {
      return null;
    }
    for (Method method : Method.values()) {
      if (method.word().equalsIgnoreCase(word)) {
        if (method != Method.PLANE) {
          String idle = (method == Method.SOLID ? MAX_EDGE : TOWARD).flag();
          if (call.has(idle)) {
            throw Arguments.wrong(idle + " does not go with --method " + word, call.command());
          }
        }
        return method;
      }
    }
    throw Arguments.wrong("--method takes ground, plane or 3d, not '" + word + "'", call.command());
  }
}
