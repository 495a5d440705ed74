package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationJson;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FilePosition;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.PlaneFitResult;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FramePreparer;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.output.PictureFile;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** {@code relievo flatness}. */
final class FlatnessCommand implements Command {
  private static final Flag TOWARD =
      new Flag(
          "--toward",
          "X,Y,Z",
          "A place on the positive side, such as the scanner's. Default: upward.");
  private static final Flag ROBUST =
      new Flag(
          "--robust",
          "",
          "Leaves outliers, such as joints and fittings, out of the fit and the RMS.");
  private static final Flag JSON = new Flag("--json", "", "Prints one line of JSON.");

  @Override
  public String name() {
    return "flatness";
  }

  @Override
  public String summary() {
    return "Fits a plane, reports the deviations from it, and draws them square-on.";
  }

  @Override
  public CommandSyntax syntax() {
    List<Option<?>> settings = new ArrayList<>(Options.all());
    settings.removeAll(List.of(Options.COLOR, Options.STRETCH));
    return new CommandSyntax(
        CommandSyntax.INPUTS,
        List.of(
            CommandSyntax.output("A picture of the deviations to write: .png, .jpg or .tif."),
            TOWARD,
            ROBUST,
            JSON),
        settings,
        List.of(
            "The plane is fitted to every point that passes the filters; choose a part with --crop or --region.",
            "",
            "Examples:",
            "  relievo flatness floor.laz --crop 0,0,-0.1,12,8,0.1 --json",
            "  relievo flatness wall.laz --robust --toward 5,-10,2 --tolerance 0.003 -o wall.png"));
  }

  @Override
  public int run(Invocation invocation) {
    double[] toward = new NumberFlags(invocation).place(TOWARD);
    Annotation plane =
        Annotation.of(AnnotationKind.PLANE, List.of())
            .with(Annotation.REFERENCE, true)
            .with(Annotation.ROBUST, invocation.has(ROBUST.flag()))
            .with(Annotation.TOWARD, toward == null ? null : FilePosition.of(toward).list());
    Settings settings =
        invocation
            .settings(Settings.defaults().with(Options.CAMERA, "plane"))
            .with(Options.COLOR, "flatness")
            .with(Options.ANNOTATION, AnnotationJson.line(plane));
    List<Path> paths = invocation.inputs();
    Path output = invocation.has(CommandSyntax.OUTPUT) ? invocation.output() : null;
    if (output != null) {
      OverwriteGuard.requireNotAnInput(paths, output);
    }
    View view = View.EMPTY.withInputs(ViewInput.files(paths)).withSettings(settings);
    try (PictureFile file =
            output == null
                ? null
                : PictureFile.create(output, settings, ViewFile.carriedBy(output, view));
        OpenSources sources = new OpenSources(paths, settings);
        FramePreparer preparer =
            new FramePreparer(
                file == null ? RenderSettings.forOutput(settings) : file.settings(),
                invocation.console());
        Renderer renderer = new Renderer()) {
      FramePreparer.PreparedFrame prepared = preparer.prepare(sources.get());
      FrameState state = prepared.frame();
      Measurement measurement = Objects.requireNonNull(state.measurements().reference());
      List<String> warnings =
          new ArrayList<>(
              file == null
                  ? state.scene().warnings()
                  : renderer.render(state, prepared.points(), file, invocation.console()));
      if (invocation.has(JSON.flag())) {
        measurement.remarks().stream()
            .filter(remark -> !remark.equals(UnitFormatter.REMARK))
            .forEach(
                remark ->
                    warnings.add(
                        state.scene().name() + ": " + remark + " Choose the side with --toward."));
      }
      invocation.warn(warnings);
      if (file != null) {
        file.commit();
      }
      invocation
          .console()
          .result(
              invocation.has(JSON.flag())
                  ? json(measurement, state.scene().frame())
                  : text(measurement));
    }
    return DONE;
  }

  private static String text(Measurement measurement) {
    List<String> lines = new ArrayList<>();
    measurement
        .figures()
        .forEach(figure -> lines.add(String.format("%-18s%s", figure.name() + ":", figure.text())));
    lines.addAll(measurement.remarks());
    return String.join("\n", lines);
  }

  private static String json(Measurement measurement, WorkingFrame frame) {
    PlaneFitResult planeFitResult = Objects.requireNonNull(measurement.plane()).fit();
    Vector3dc normal = planeFitResult.plane().normal();
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("points", planeFitResult.pointCount());
    object.put(
        "normal",
        frame.yUp()
            ? List.of(normal.x(), normal.z(), -normal.y())
            : List.of(normal.x(), normal.y(), normal.z()));
    object.put(
        "centroid",
        Arrays.stream(frame.toFile(planeFitResult.plane().centroid())).boxed().toList());
    measurement.figures().forEach(figure -> object.putIfAbsent(figure.key(), figure.value()));
    object.put("unit", frame.unit() == null ? null : frame.unit().name());
    return JsonTree.toLine(object);
  }
}
