package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.relievo.io.internal.crs.DegreeRange;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.CrossSection;
import org.relievo.processing.internal.measure.FilePosition;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.DegreeCoordinates;
import org.relievo.processing.internal.stats.StatisticsPass;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;
import org.relievo.viewer.internal.options.Choices;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FramePreparer;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.profile.ProfileFile;

/** {@code relievo profile}. */
final class ProfileCommand implements Command {
  private static final Flag LINE =
      new Flag(
          "--line",
          "X,Y,X,Y[,...]",
          "The line in plan, through two places or more, in the file's coordinates. With --up y, give x and z.");
  private static final Flag WIDTH =
      new Flag(
          "--width",
          "W",
          "The whole width of the strip, in the file's units (metres for degrees).");

  @Override
  public String name() {
    return "profile";
  }

  @Override
  public String summary() {
    return "Cuts a cross-section along a line, as CSV, a drawing in SVG, or DXF.";
  }

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(
        CommandSyntax.INPUTS + " --line X,Y,X,Y --width W -o OUT",
        List.of(CommandSyntax.output("The file to write: .csv, .svg or .dxf."), LINE, WIDTH),
        CommandSyntax.settings(
            Set.of(OptionGroup.INPUT, OptionGroup.FILTERS, OptionGroup.COLOR),
            Options.UP,
            Options.TITLE,
            Options.STRETCH,
            Options.THREADS,
            Options.MEMORY),
        List.of(
            "Each point is listed once, by station. Offsets are positive to the right.",
            "",
            "Examples:",
            "  relievo profile tiles/ --line 578300,5742168,578520,5742168 --width 1 -o bank.csv",
            "  relievo profile scan.laz --line 10,0,40,25,90,25 --width 0.5 --color classification -o cut.svg"));
  }

  @Override
  public int run(Invocation invocation) {
    Settings settings = invocation.settings(Settings.defaults());
    Annotation line = line(invocation, settings.get(Options.UP) == Choices.UpAxis.Y);
    Path output = invocation.output();
    List<Path> paths = invocation.inputs();
    OverwriteGuard.requireNotAnInput(paths, output);
    try (ProfileFile file = new ProfileFile(output, settings, invocation.console());
        OpenSources sources = new OpenSources(paths, settings);
        FramePreparer preparer =
            new FramePreparer(RenderSettings.forOutput(settings), invocation.console())) {
      FrameState frame = file.isColored() ? preparer.prepare(sources.scene()).frame() : null;
      Scene scene =
          frame == null
              ? projected(sources.scene(), line, invocation.job(settings))
              : frame.scene();
      CrossSection section = new CrossSection(scene, line);
      long points = frame == null ? file.list(section) : file.draw(section, frame.colors());
      invocation.warn(scene.warnings());
      file.commit();
      String length =
          new UnitFormatter(scene.frame()).length("", "", section.line().length()).text();
      invocation
          .console()
          .result(
              "Wrote "
                  + StringUtils.pluralize(points, "point", "points")
                  + " along "
                  + length
                  + " to "
                  + Console.printable(output.toString())
                  + (scene.frame().unit() == null
                      ? " (the unit is unknown; give it with --crs)"
                      : ""));
    }
    return DONE;
  }

  private Annotation line(Invocation invocation, boolean yUp) {
    NumberFlags flags = new NumberFlags(invocation);
    double[] ends =
        flags.numbers(
            LINE,
            "two places or more, as x,y,x,y",
            found -> found.length >= 4 && found.length % 2 == 0);
    double width = flags.length(WIDTH);
    if (ends == null || width == 0) {
      throw Arguments.wrong(
          ends == null ? "give the line, with --line x,y,x,y" : "give its width, with --width W",
          this);
    }
    List<FilePosition> places = new ArrayList<>();
    for (int i = 0; i < ends.length; i += 2) {
      places.add(
          yUp
              ? new FilePosition(ends[i], 0, ends[i + 1])
              : new FilePosition(ends[i], ends[i + 1], 0));
    }
    if (places.stream().distinct().count() < 2) {
      throw Arguments.wrong("--line has no length, as its places are the same", this);
    }
    return Annotation.of(AnnotationKind.SECTION, places).with(Annotation.WIDTH, width);
  }

  /**
   * The scene in the frame that its picture would have. Its points are read only if they may be
   * degrees.
   */
  private static Scene projected(Scene scene, Annotation line, JobContext job) {
    PointStream points =
        new PointStream(
            scene.mapLayers(layer -> layer.withColor(ColorSource.flat(0))), List.of(), job);
    FilePosition start = line.places().get(0);
    boolean mayBeDegrees =
        scene.frame().unit() == null && DegreeRange.contains(start.x(), start.y());
    return mayBeDegrees
        ? StatisticsPass.run(points.uncached(), false, same -> same).statistics().scene()
        : DegreeCoordinates.projectIfStated(points);
  }
}
