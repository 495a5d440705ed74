package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationJson;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.measure.PlaneFitResult;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.output.PictureFile;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** The {@code relievo flatness} command, which fits a plane and reports the deviations. */
final class FlatnessCommand extends Command {
  private static final Flag TOWARD =
      new Flag(
          "--toward X,Y,Z",
          "A position on the positive side. Default: the scanner's, if the file has it, or else upward.");
  private static final Flag ROBUST =
      new Flag(
          "--robust", "Leaves outliers, such as joints and fittings, out of the fit and the RMS.");
  private static final Flag JSON = new Flag("--json", "Prints one line of JSON.");

  FlatnessCommand() {
    super("flatness", "Fits a plane, reports the deviations from it, and draws them face-on.");
  }

  @Override
  CommandSyntax syntax() {

    return new CommandSyntax("INPUT...")
        .addOutput("A picture of the deviations to write: .png, .jpg or .tif.")
        .addFlags(TOWARD, ROBUST, JSON)
        .addSettings(option -> !List.of(Options.COLOR, Options.PROFILE_STRETCH).contains(option))
        .addNotes(
            "The plane is fitted to every point that passes the filters; select an area with --crop or --region.")
        .addExamples(
            "relievo flatness floor.laz --crop 0,0,-0.1,12,8,0.1 --json",
            "relievo flatness wall.laz --robust --toward 5,-10,2 --tolerance 0.003 -o wall.png");
  }

  @Override
  int run(Invocation invocation) {
    double[] toward = invocation.position(TOWARD);
    Annotation plane =
        Annotation.of(AnnotationKind.PLANE, List.of())
            .with(Annotation.REFERENCE, true)
            .with(Annotation.ROBUST, invocation.has(ROBUST))
            .with(Annotation.TOWARD, toward == null ? null : FileCoordinates.of(toward).toList());
    Settings settings =
        invocation
            .settings(Settings.defaults().with(Options.CAMERA, "plane"))
            .with(Options.COLOR, "flatness")
            .with(Options.ANNOTATION, AnnotationJson.toLine(plane));
    Path output = invocation.path(Flag.OUTPUT);
    List<Path> paths = invocation.inputs();
    View view = View.EMPTY.withInputs(ViewInput.files(paths)).withSettings(settings);
    String embedded = output == null ? null : ViewFile.jsonToEmbed(output, view);
    try (PictureFile file = output == null ? null : PictureFile.create(output, settings, embedded);
        OpenSources sources = new OpenSources(view);
        FileFrameLoader loader =
            new FileFrameLoader(
                file == null
                    ? RenderSettings.forOutput(settings.with(Options.CUTAWAY, "off"))
                    : file.settings(),
                invocation.console());
        Renderer renderer = new Renderer()) {
      FileFrameLoader.LoadedFrame prepared = loader.load(sources.get());
      FrameState state = prepared.frame();
      Measurement measurement = Objects.requireNonNull(state.measurements().reference());
      List<String> warnings =
          new ArrayList<>(
              file == null
                  ? state.scene().warnings()
                  : renderer.render(state, prepared.points(), file, invocation.console()));
      if (file == null) {
        measurement.warnings().forEach(text -> warnings.add(state.scene().name() + ": " + text));
      }
      if (invocation.has(JSON)) {
        measurement.remarks().stream()
            .filter(remark -> !remark.equals(UnitFormatter.NO_UNIT_REMARK))
            .filter(remark -> !remark.equals(Measurer.SCANNER_REMARK))
            .map(remark -> state.scene().name() + ": " + remark + " Choose the side with --toward.")
            .forEach(warnings::add);
      }
      invocation.warn(warnings);
      if (file != null) {
        file.commit();
      }
      Scene scene = state.scene();
      invocation.print(
          invocation.has(JSON) ? json(measurement, scene.frame()) : text(measurement, scene));
    }
    return SUCCESS;
  }

  private static String text(Measurement measurement, Scene scene) {
    List<String> lines = new ArrayList<>();
    measurement
        .values()
        .forEach(value -> lines.add(String.format("%-18s%s", value.name() + ":", value.text())));
    lines.addAll(measurement.remarks());
    Stream.ofNullable(scene.measuredOnRemark()).forEach(lines::add);
    return String.join("\n", lines);
  }

  private static String json(Measurement measurement, WorkingFrame frame) {
    PlaneFitResult fit = Objects.requireNonNull(measurement.plane()).fit();
    Vector3d normal = frame.rotateToFile(new Vector3d(fit.plane().normal()));
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("points", fit.pointCount());
    object.put("normal", List.of(normal.x, normal.y, normal.z));
    object.put("centroid", Arrays.stream(frame.toFile(fit.plane().centroid())).boxed().toList());
    measurement.values().forEach(value -> object.putIfAbsent(value.key(), value.value()));
    object.put("unit", frame.unit() == null ? null : frame.unit().name());
    object.put("measured_on", frame.measuredOn());
    return JsonTree.toLine(object);
  }
}
