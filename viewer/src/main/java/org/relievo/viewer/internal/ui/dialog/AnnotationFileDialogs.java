package org.relievo.viewer.internal.ui.dialog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.relievo.processing.internal.export.AnnotationExport;
import org.relievo.processing.internal.export.AnnotationImport;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.viewer.internal.render.profile.ProfileFile;
import org.relievo.viewer.internal.ui.dialog.FileChooser.FileTypeFilter;
import org.relievo.viewer.internal.ui.session.FileJobs;
import org.relievo.viewer.internal.ui.session.Session;

/** The file dialogs that import and export annotations, and export profiles. */
public record AnnotationFileDialogs(Session session, FileChooser chooser) {
  public void importAnnotations() {
    chooser.openFiles(
        "Import annotations",
        List.of(new FileTypeFilter("GeoJSON and CSV", AnnotationImport.EXTENSIONS)),
        paths -> paths.forEach(new FileJobs(session)::importAnnotations));
  }

  public void exportAnnotations() {
    save("annotations", AnnotationExport.EXTENSIONS, new FileJobs(session)::exportAnnotations);
  }

  public void exportProfile(Annotation section) {
    FileJobs jobs = new FileJobs(session);
    save("profile", ProfileFile.EXTENSIONS, path -> jobs.exportProfile(section, path));
  }

  private void save(String baseName, List<String> extensions, Consumer<Path> chosen) {
    List<FileTypeFilter> fileTypes = new ArrayList<>();
    for (String extension : extensions) {
      String name = extension.equals("geojson") ? "GeoJSON" : extension.toUpperCase(Locale.ROOT);
      fileTypes.add(new FileTypeFilter(name, List.of(extension)));
    }
    Path suggestion = new FileJobs(session).suggestedPath(baseName + "." + extensions.get(0));
    chooser.saveFile("Export " + baseName, fileTypes, suggestion, chosen);
  }
}
