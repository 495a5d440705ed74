package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.exchange.AnnotationExport;
import org.relievo.viewer.internal.exchange.AnnotationImport;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.output.StatisticsPass;
import org.relievo.viewer.internal.render.profile.CrossSection;
import org.relievo.viewer.internal.render.profile.ProfileFile;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;

/** Exports and imports the session's annotations, and exports profiles, in the background. */
public record AnnotationIo(Session session) {
  /** Measures every annotation again from the files, so that no value is pending or stale. */
  public void exportAnnotations(Path output) {
    Settings settings = session.settings();
    write(
        output,
        (scene, progress) -> {
          try (AnnotationExport export = new AnnotationExport(output)) {
            PointStream stream =
                new PointStream(
                    scene,
                    List.of(),
                    MachineSettings.workers(settings),
                    settings.get(Options.MEMORY),
                    progress);
            Measurer measurer = new Measurer(scene, box -> stream, Measurer.toleranceOf(settings));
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
        (scene, progress) -> {
          try (ProfileFile file = new ProfileFile(output, settings, progress);
              StatisticsPass pass = new StatisticsPass(settings, progress)) {
            if (file.isColored()) {
              FrameState frame = pass.shoot(scene.layers());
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
    SceneInfo info = session.engine().facts();
    Workers workers = MachineSettings.workers(session.settings());
    if (info != null) {
      run(
          "Importing " + path.getFileName(),
          (scene, progress) -> AnnotationImport.read(path, scene, info.box(), workers, progress),
          read -> {
            session.annotations().add(read.annotations());
            read.warnings().forEach(session::showInfo);
            int count = read.annotations().size();
            session.showInfo(
                "Imported " + StringUtils.pluralize(count, "annotation", "annotations"));
          });
    }
  }

  private void write(Path output, BiFunction<Scene, Progress, List<String>> writer) {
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

  private <T> void run(String title, BiFunction<Scene, Progress, T> job, Consumer<T> done) {
    SceneInfo info = session.engine().facts();
    if (info == null) {
      session.showError("nothing is shown; show a layer first");
      return;
    }
    session.runJob(
        title, (sources, progress) -> job.apply(info.scene().withLayers(sources), progress), done);
  }
}
