package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.relievo.io.internal.util.OverwriteGuard;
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
  /** Measures every annotation afresh from the files, so that none can be pending or stale. */
  public void exportAnnotations(Path output) {
    Settings settings = session.settings();
    write(
        output,
        (scene, progress) -> {
          try (AnnotationExport export = new AnnotationExport(output)) {
            PointStream feed =
                new PointStream(
                    scene,
                    List.of(),
                    MachineSettings.workers(settings),
                    settings.get(Options.MEMORY),
                    progress);
            Measurer measurer = new Measurer(scene, box -> feed, Measurer.toleranceOf(settings));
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
              StatisticsPass statisticsPass = new StatisticsPass(settings, progress)) {
            if (file.isColored()) {
              FrameState frame = statisticsPass.shoot(scene.layers());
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
    SceneInfo info = session.stage().facts();
    Workers workers = MachineSettings.workers(session.settings());
    if (info != null) {
      run(
          "Importing " + path.getFileName(),
          (scene, progress) -> AnnotationImport.read(path, scene, info.box(), workers, progress),
          read -> {
            session.annotations().add(read.annotations());
            read.warnings().forEach(session::showInfo);
            session.showInfo(
                "Imported "
                    + StringUtils.pluralize(
                        read.annotations().size(), "annotation", "annotations"));
          });
    }
  }

  private void write(Path output, BiFunction<Scene, Progress, List<String>> writer) {
    if (session.attempt(() -> OverwriteGuard.refuse(session.view().files(), output))) {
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
    SceneInfo info = session.stage().facts();
    if (info == null) {
      session.showError("nothing is shown; show a layer first");
      return;
    }
    List<T> results = new CopyOnWriteArrayList<>();
    session
        .stage()
        .run(
            title,
            (sources, progress) ->
                results.add(job.apply(info.scene().withLayers(sources), progress)),
            () -> results.forEach(done));
  }
}
