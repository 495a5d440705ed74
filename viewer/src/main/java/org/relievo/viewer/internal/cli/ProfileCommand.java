package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.DegreeRange;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.geometry.GeocentricProjection;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.CrossSection;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.FrameChooser;
import org.relievo.processing.internal.stats.StatisticsPass;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.profile.ProfileFile;

/** The {@code relievo profile} command, which writes a cross-section. */
final class ProfileCommand extends Command {
  private static final Flag LINE =
      new Flag(
          "--line X,Y,X,Y[,...]",
          "The line in plan, through two or more points, in the file's coordinates. With --up y, give x and z; if geocentric, x, y and z.");
  private static final Flag WIDTH =
      new Flag(
          "--width W", "The full width of the strip, in the file's unit (metres for degrees).");

  /** In metres, above or below the ellipsoid. */
  private static final double MAX_LINE_HEIGHT = 20_000;

  ProfileCommand() {
    super("profile", "Cuts a cross-section along a line, as CSV, a drawing in SVG, or DXF.");
  }

  @Override
  CommandSyntax syntax() {

    return new CommandSyntax("INPUT... --line X,Y,X,Y --width W -o OUT")
        .addOutput("The file to write: .csv, .svg or .dxf.")
        .addFlags(LINE, WIDTH)
        .addReadingSettings(Options.UP, Options.TITLE, Options.PROFILE_STRETCH)
        .addSettings(option -> option.group() == OptionGroup.COLOR)
        .addNotes("Each point is listed once, by station. Offsets are positive to the right.")
        .addExamples(
            "relievo profile tiles/ --line 578300,5742168,578520,5742168 --width 1 -o bank.csv",
            "relievo profile scan.laz --line 10,0,40,25,90,25 --width 0.5 --color classification -o cut.svg");
  }

  @Override
  int run(Invocation invocation) {
    Settings settings = invocation.settings(Settings.defaults());
    double[] numbers =
        invocation.numbers(
            LINE,
            "two or more points, as x,y,x,y",
            n -> n.length >= 4 && (n.length % 2 == 0 || n.length % 3 == 0));
    double width = invocation.length(WIDTH);
    if (numbers == null || width == 0) {
      throw usageError(
          numbers == null
              ? "give the line, with --line x,y,x,y"
              : "give its width, with --width W");
    }
    Path output = invocation.output();
    List<Path> paths = invocation.inputs();
    try (ProfileFile file = new ProfileFile(output, settings, invocation.console());
        OpenSources sources = new OpenSources(paths, settings);
        FileFrameLoader loader =
            new FileFrameLoader(
                RenderSettings.forOutput(settings.with(Options.CUTAWAY, "off")),
                invocation.console())) {
      FrameState frame = file.isColored() ? loader.load(sources.scene()).frame() : null;
      JobContext job = invocation.job(settings);
      Scene scene = frame == null ? projected(sources.scene(), numbers, job) : frame.scene();
      List<String> warnings = new ArrayList<>();
      List<FileCoordinates> vertices = vertices(numbers, scene, warnings);
      if (vertices.stream().distinct().count() < 2) {
        throw usageError("--line has no length, as its points are all the same");
      }
      CrossSection section =
          new CrossSection(
              scene, Annotation.of(AnnotationKind.SECTION, vertices).with(Annotation.WIDTH, width));
      long points =
          frame == null ? file.writePoints(section) : file.writeDrawing(section, frame.colors());
      warnings.addAll(scene.warnings());
      invocation.warn(warnings);
      file.commit();
      String length =
          new UnitFormatter(scene.frame()).length("", "", section.line().length()).text();
      String basis = scene.isGeoreferenced() ? " on the " + scene.frame().measuredOn() : "";
      String count = StringUtils.pluralize(points, "point", "points");
      String note =
          scene.frame().unit() == null ? " (the unit is unknown; give it with --crs)" : "";
      invocation.print(
          Console.printable(
              "Wrote " + count + " along " + length + basis + " to " + output + note));
    }
    return SUCCESS;
  }

  private List<FileCoordinates> vertices(double[] numbers, Scene scene, List<String> warnings) {
    WorkingFrame frame = scene.frame();
    List<FileCoordinates> vertices = new ArrayList<>();
    if (frame.isGeocentric() && areGeocentric(numbers, frame)) {
      for (int i = 0; i < numbers.length; i += 3) {
        vertices.add(new FileCoordinates(numbers[i], numbers[i + 1], numbers[i + 2]));
      }
      return vertices;
    }
    if (numbers.length % 2 != 0) {
      throw usageError("--line takes two or more points, as x,y,x,y");
    }
    for (int i = 0; i < numbers.length; i += 2) {
      double x = numbers[i];
      double y = numbers[i + 1];
      double z = frame.projection() instanceof GeocentricProjection level ? level.zAt(x, y) : 0;
      vertices.add(frame.yUp() ? new FileCoordinates(x, 0, y) : new FileCoordinates(x, y, z));
    }
    if (!vertices.stream().allMatch(at -> frame.toWorking(at.toArray()).isFinite())) {
      throw new RelievoException(
          scene.name() + ": --line has no place in its coordinate system; correct its coordinates");
    }
    if (frame.isGeocentric()) {
      warnings.add(
          scene.name()
              + ": is geocentric, so x and y alone fix no place, and the line is taken to be at its"
              + " median height; give --line x,y,z,x,y,z");
    }
    return vertices;
  }

  /** Whether numbers, taken in threes, are all positions near the earth's surface. */
  private static boolean areGeocentric(double[] numbers, WorkingFrame frame) {
    return numbers.length % 3 == 0
        && IntStream.range(0, numbers.length / 3)
            .mapToObj(i -> frame.toWorking(Arrays.copyOfRange(numbers, 3 * i, 3 * i + 3)))
            .allMatch(at -> Math.abs(at.z) < MAX_LINE_HEIGHT * frame.unitsPerMeter());
  }

  /**
   * The scene in the working frame that rendering would use. All the points are read only if that
   * may need a projection.
   */
  private static Scene projected(Scene scene, double[] line, JobContext job) {
    Scene uncolored = scene.mapLayers(layer -> layer.withColor(ColorSource.flat(0)));
    PointStream points = new PointStream(uncolored, List.of(), job);

    boolean mayBeDegrees = scene.frame().unit() == null && DegreeRange.contains(line[0], line[1]);
    return mayBeDegrees
        ? StatisticsPass.run(points.uncached(), false, same -> same).statistics().scene()
        : FrameChooser.byCrsAndPosition(points);
  }
}
