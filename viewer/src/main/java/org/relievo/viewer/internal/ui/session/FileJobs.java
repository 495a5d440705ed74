package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.export.AnnotationExport;
import org.relievo.processing.internal.export.AnnotationImport;
import org.relievo.processing.internal.export.Conversion;
import org.relievo.processing.internal.export.MeshingJob;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.CrossSection;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.profile.ProfileFile;
import org.relievo.viewer.internal.tiles.GeoTiffFile;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** Runs the background jobs that export files from the visible layers, or import annotations. */
public record FileJobs(Session session) {

  /** Returns a path beside the first visible layer: its name, then a suffix such as "mesh.ply". */
  public Path suggestedPath(String product) {
    ViewInput first =
        session.view().visibleInputs().stream().findFirst().orElse(ViewInput.file(Path.of("scan")));
    String name = first.name().replaceFirst("(\\.copc)?\\.[^.]*$", "") + "-" + product;
    return first.path() == null ? Path.of(name) : first.path().resolveSibling(name);
  }

  /** Does what {@code relievo render} does, or with a product what {@code relievo relief} does. */
  public void export(Settings settings, @Nullable TerrainProduct product, Path output) {
    if (product == null) {
      String view = ViewFile.jsonToEmbed(output, session.view().withSettings(settings));
      writing(
          output,
          () ->
              session
                  .engine()
                  .export(settings, output, view, () -> session.showInfo("Exported " + output)));
      return;
    }
    writing(output, () -> exportRelief(settings, product, output));
  }

  private void exportRelief(Settings settings, TerrainProduct product, Path output) {
    runJob(
        "Exporting " + output.getFileName(),
        (layers, progress) -> {
          if (layers.isEmpty()) {
            throw new RelievoException(output + ": there is nothing to export; show a layer first");
          }
          try (GeoTiffFile file = new GeoTiffFile(output)) {
            List<String> warnings = file.writeRelief(layers, product, 0, settings, progress);
            progress.report("Writing", 1, 1);
            file.commit();
            return warnings;
          }
        },
        warnings -> reportExport(output, warnings));
  }

  /** Does what {@code relievo mesh} does, and opens the result. A null method means automatic. */
  public void buildMesh(@Nullable MeshingMethod method, Path output) {
    if (!List.of("ply", "obj").contains(InputFile.extensionOf(output))) {
      session.showError(output + ": not a format for meshes; end the name in .ply or .obj");
      return;
    }
    Settings settings = session.settings();
    List<LayerStatus> shown =
        session.engine().layers().stream().filter(LayerStatus::visible).toList();
    writeLayerFile(
        "Building the mesh",
        output,
        (scene, file, job, onWarnings) -> {
          MeshingJob.MeshingResult result =
              new MeshingJob(method, settings.get(Options.CLASS).isEmpty(), 0, null, job)
                  .write(scene, file, onWarnings);
          return StringUtils.pluralize(result.triangles(), "triangle", "triangles");
        },
        () -> show(output, shown));
  }

  /** Does what {@code relievo convert} does, with the points that are shown. */
  public void savePoints(Path output) {
    convert("Saving " + output.getFileName(), false, output);
  }

  /** The same with {@code --normals}. */
  public void saveWithNormals(Path output) {
    convert("Computing normals", true, output);
  }

  private void convert(String title, boolean normals, Path output) {
    int neighbors = session.settings().get(Options.NEIGHBORS);
    FeatureRequest request =
        new FeatureRequest(normals, List.of(), neighbors, OrientationMode.AUTO);
    writeLayerFile(
        title,
        output,
        (scene, file, job, onWarnings) -> {
          Conversion.ConversionResult result =
              new Conversion(1, 0, 0, request, job).write(scene, file, onWarnings);
          return StringUtils.pluralize(result.points(), "point", "points");
        },
        () -> {});
  }

  /** Writes and commits a file, and returns a description of its contents. */
  private interface FileExport {
    String write(Scene scene, OutputFile file, JobContext job, Consumer<List<String>> onWarnings);
  }

  private void writeLayerFile(String title, Path output, FileExport export, Runnable onDone) {

    Settings settings = session.settings();
    List<String> messages = new CopyOnWriteArrayList<>();
    writing(
        output,
        () ->
            runJob(
                title,
                (layers, progress) -> {
                  try (OutputFile file = OutputFile.create(output)) {
                    Scene scene = SceneSettings.of(settings).sceneOf(layers);
                    JobContext job = MachineSettings.of(settings).job(progress);
                    return export.write(scene, file, job, messages::addAll);
                  }
                },
                contents -> {
                  messages.forEach(session::showInfo);
                  session.showInfo("Wrote " + contents + " to " + output.getFileName());
                  onDone.run();
                }));
  }

  /** Opens the mesh and hides its source layers, whose points would cover it. */
  private void show(Path mesh, List<LayerStatus> sources) {
    Settings fixed = session.withFixedCamera();
    // An OBJ file has no classes or returns to filter on.
    boolean noAttributes = InputFile.extensionOf(mesh).equals("obj");
    session.change(noAttributes ? fixed.without(Options.CLASS).without(Options.RETURNS) : fixed);
    ViewerEngine engine = session.engine();
    engine.open(
        List.of(ViewInput.file(mesh)),
        session.settings(),
        false,
        shown -> {
          session.layersAdded();
          setVisible(sources, false);
        },
        () -> setVisible(sources, true));
  }

  private void setVisible(List<LayerStatus> layers, boolean visible) {
    layers.forEach(layer -> session.engine().setVisible(layer.id(), visible));
  }

  /** Measures every annotation again from the files, so that no value is pending or stale. */
  public void exportAnnotations(Path output) {
    Settings settings = session.settings();
    exportFromScene(
        output,
        (scene, job) -> {
          try (AnnotationExport export = new AnnotationExport(output)) {
            PointStream points = new PointStream(scene, List.of(), job);
            Measurer measurer = new Measurer(points, RenderSettings.of(settings).tolerance());
            List<Annotation> all = settings.get(Options.ANNOTATION);
            List<String> warnings =
                export.write(all.stream().map(measurer::measure).toList(), scene);
            export.commit();
            return warnings;
          }
        });
  }

  public void exportProfile(Annotation line, Path output) {
    Settings settings = session.settings();
    exportFromScene(
        output,
        (scene, job) -> {
          try (ProfileFile file = new ProfileFile(output, settings, job.progress());
              FileFrameLoader loader =
                  new FileFrameLoader(
                      RenderSettings.of(settings.with(Options.CUTAWAY, "off")), job.progress())) {
            if (file.isColored()) {
              FrameState frame = loader.load(scene).frame();
              file.writeDrawing(new CrossSection(frame.scene(), line), frame.colors());
            } else {
              file.writePoints(new CrossSection(scene, line));
            }
            file.commit();
            return List.of();
          }
        });
  }

  public void importAnnotations(Path path) {
    SceneInfo info = session.engine().sceneInfo();

    if (info != null) {
      List<Path> files = new ArrayList<>();
      runOnScene(
          "Importing " + path.getFileName(),
          (scene, job) ->
              OverwriteGuard.recordInputs(
                  files, () -> AnnotationImport.read(path, scene, info.fileBounds(), job)),
          read -> {
            session.protectedFiles().addImports(files);
            session.annotations().add(read.annotations());
            read.warnings().forEach(session::showInfo);
            int count = read.annotations().size();
            session.showInfo(
                "Imported " + StringUtils.pluralize(count, "annotation", "annotations"));
          });
    }
  }

  private void exportFromScene(Path output, BiFunction<Scene, JobContext, List<String>> writer) {
    writing(
        output,
        () ->
            runOnScene(
                "Exporting " + output.getFileName(),
                writer,
                warnings -> reportExport(output, warnings)));
  }

  private <T> void runOnScene(
      String title, BiFunction<Scene, JobContext, T> work, Consumer<T> done) {
    SceneInfo info = session.engine().sceneInfo();
    if (info == null) {
      session.showError("nothing is shown; show a layer first");
      return;
    }
    // The window has already found the working frame, which for degrees takes a pass.
    Settings settings = session.settings();
    BiFunction<List<Layer>, Progress, T> job =
        (layers, progress) -> {
          Scene scene = SceneSettings.of(settings).sceneOf(layers);
          scene = scene.withFrame(info.scene().frame(), info.scene().frameWarning());
          return work.apply(scene, MachineSettings.of(settings).job(progress));
        };
    runJob(title, job, done);
  }

  private void reportExport(Path output, List<String> warnings) {
    warnings.forEach(session::showInfo);
    session.showInfo("Exported " + output);
  }

  /** Runs a job on the visible layers in the background, and gives its result to a callback. */
  private <T> void runJob(
      String title, BiFunction<List<Layer>, Progress, T> job, Consumer<T> done) {
    List<T> result = new CopyOnWriteArrayList<>();
    ViewerEngine engine = session.engine();
    engine.run(
        title,
        (layers, progress) -> result.add(job.apply(layers, progress)),
        () -> result.forEach(done));
  }

  /** Starts a job that writes files, none of which may replace a file that the session reads. */
  private void writing(Path output, Runnable start) {
    session.attempt(
        () ->
            OverwriteGuard.run(
                session.protectedFiles().fromExports(),
                () -> {
                  OverwriteGuard.planOutput(output);
                  start.run();
                }));
  }
}
