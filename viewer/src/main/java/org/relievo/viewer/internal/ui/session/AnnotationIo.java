package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.export.AnnotationExport;
import org.relievo.processing.internal.export.AnnotationImport;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.CrossSection;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FramePreparer;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.profile.ProfileFile;

/** Exports and imports the session's annotations, and exports profiles, in the background. */
public record AnnotationIo(Session session) {
  /** Measures every annotation again from the files, so that no value is pending or stale. */
  public void exportAnnotations(Path output) {
    Settings settings = session.settings();
    write(
        output,
        (scene, job) -> {
          try (AnnotationExport export = new AnnotationExport(output)) {
            Measurer measurer =
                new Measurer(
                    new PointStream(scene, List.of(), job),
                    RenderSettings.of(settings).tolerance());
            List<String> warnings =
                export.write(
                    settings.get(Options.ANNOTATION).stream().map(measurer::measure).toList(),
                    scene);
            export.commit();
            return warnings;
          }
        });
  }

  public void exportProfile(Annotation line, Path output) {
    Settings settings = session.settings();
    write(
        output,
        (scene, job) -> {
          try (ProfileFile file = new ProfileFile(output, settings, job.progress());
              FramePreparer preparer =
                  new FramePreparer(RenderSettings.of(settings), job.progress())) {
            if (file.isColored()) {
              FrameState frame = preparer.prepare(scene).frame();
              file.draw(new CrossSection(frame.scene(), line), frame.colors());
            } else {
              file.list(new CrossSection(scene, line));
            }
            file.commit();
            return List.of();
          }
        });
  }

  public void importAnnotations(Path path) {
    SceneInfo info = session.engine().sceneInfo();

    if (info != null) {
      run(
          "Importing " + path.getFileName(),
          (scene, job) -> AnnotationImport.read(path, scene, info.fileBounds(), job),
          read -> {
            session.annotations().add(read.annotations());
            read.warnings().forEach(session::showInfo);
            int count = read.annotations().size();
            session.showInfo(
                "Imported " + StringUtils.pluralize(count, "annotation", "annotations"));
          });
    }
  }

  private void write(Path output, BiFunction<Scene, JobContext, List<String>> writer) {
    if (session.mayWrite(output)) {
      run(
          "Exporting " + output.getFileName(),
          writer,
          warnings -> {
            warnings.forEach(session::showInfo);
            session.showInfo("Exported " + output);
          });
    }
  }

  private <T> void run(String title, BiFunction<Scene, JobContext, T> work, Consumer<T> done) {
    SceneInfo info = session.engine().sceneInfo();
    if (info == null) {
      session.showError("nothing is shown; show a layer first");
      return;
    }
    // The window has already found the working frame, which for degrees takes a pass.
    Settings settings = session.settings();
    session.runJob(
        title,
        (layers, progress) ->
            work.apply(
                SceneSettings.of(settings)
                    .sceneOf(layers)
                    .withFrame(info.scene().frame(), info.scene().frameWarning()),
                MachineSettings.of(settings).job(progress)),
        done);
  }
}
