package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.relievo.io.internal.text.Words;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.profile.ProfileFile;
import org.relievo.viewer.internal.profile.Section;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Choices;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Overwrites;

/** {@code relievo profile}. */
final class ProfileCommand implements Command {
  private static final Syntax.Option LINE =
      new Syntax.Option(
          "--line",
          "X,Y,X,Y[,...]",
          "The line in plan, through two places or more, in the file's coordinates. With --up y, give x and z.");
  private static final Syntax.Option WIDTH =
      new Syntax.Option(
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
  public Syntax syntax() {
    return new Syntax(
        Syntax.INPUTS + " --line X,Y,X,Y --width W -o OUT",
        List.of(Syntax.output("The file to write: .csv, .svg or .dxf."), LINE, WIDTH),
        Syntax.settings(
            Set.of(Setting.Group.INPUT, Setting.Group.FILTERS, Setting.Group.COLOR),
            Table.UP,
            Table.TITLE,
            Table.STRETCH,
            Table.THREADS,
            Table.MEMORY),
        List.of(
            "Each point is listed once, by station. Offsets are positive to the right.",
            "",
            "Examples:",
            "  relievo profile tiles/ --line 578300,5742168,578520,5742168 --width 1 -o bank.csv",
            "  relievo profile scan.laz --line 10,0,40,25,90,25 --width 0.5 --color classification -o cut.svg"));
  }

  @Override
  public int run(Call call) {
    Settings settings = call.settings(Settings.defaults());
    Annotation line = line(call, settings.get(Table.UP) == Choices.Up.Y);
    Path output = call.output();
    List<Path> paths = call.inputs();
    Overwrites.refuse(paths, output);
    try (ProfileFile file = new ProfileFile(output, settings, call.console());
        OpenSources sources = new OpenSources(paths, settings);
        Survey survey = new Survey(settings, call.console())) {
      Shot shot = file.isColored() ? survey.shoot(sources.get()) : null;
      Scene scene =
          shot == null ? survey.place(sources.get(), line.places().get(0).array()) : shot.scene();
      Section section = new Section(scene, line);
      long points = shot == null ? file.list(section) : file.draw(section, shot.coloring());
      call.warn(scene.warnings());
      file.commit();
      String length = new Units(scene.frame()).length("", "", section.line().length()).text();
      call.console()
          .result(
              "Wrote "
                  + Words.count(points, "point", "points")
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

  private Annotation line(Call call, boolean yUp) {
    NumberFlags flags = new NumberFlags(call);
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
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < ends.length; i += 2) {
      places.add(yUp ? new Place(ends[i], 0, ends[i + 1]) : new Place(ends[i], ends[i + 1], 0));
    }
    if (places.stream().distinct().count() < 2) {
      throw Arguments.wrong("--line has no length, as its places are the same", this);
    }
    return Annotation.of(Mark.SECTION, places).with(Annotation.WIDTH, width);
  }
}
