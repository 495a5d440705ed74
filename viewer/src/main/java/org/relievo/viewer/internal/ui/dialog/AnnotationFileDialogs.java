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
import org.relievo.viewer.internal.ui.session.AnnotationIo;
import org.relievo.viewer.internal.ui.session.ExportActions;
import org.relievo.viewer.internal.ui.session.Session;

/** The file dialogs that import and export annotations, and export profiles. */
public record AnnotationFileDialogs(Session session, FileChooser chooser) {
  public void importAnnotations() {
    chooser.openFiles(
        "Import annotations",
        List.of(new FileTypeFilter("GeoJSON and CSV", AnnotationImport.EXTENSIONS)),
        paths -> paths.forEach(new AnnotationIo(session)::importAnnotations));
  }

  public void exportAnnotations() {
    save(
        "Export annotations",
        "annotations",
        AnnotationExport.EXTENSIONS,
        new AnnotationIo(session)::exportAnnotations);
  }

  public void exportProfile(Annotation section) {
    save(
        "Export profile",
        "profile",
        ProfileFile.EXTENSIONS,
        path -> new AnnotationIo(session).exportProfile(section, path));
  }

  private void save(String title, String baseName, List<String> extensions, Consumer<Path> chosen) {
    List<FileTypeFilter> fileTypes = new ArrayList<>();
    for (String extension : extensions) {
      String name = extension.equals("geojson") ? "GeoJSON" : extension.toUpperCase(Locale.ROOT);
      fileTypes.add(new FileTypeFilter(name, List.of(extension)));
    }
    Path suggestion = new ExportActions(session).suggestedPath(baseName + "." + extensions.get(0));
    chooser.saveFile(title, fileTypes, suggestion, chosen);
  }
}
