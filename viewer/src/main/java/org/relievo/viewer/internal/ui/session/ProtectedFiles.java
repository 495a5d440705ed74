package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.relievo.io.internal.source.SourceFiles;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.viewfile.View;

/** The files that the window has read for its document, and so must not replace. */
public final class ProtectedFiles {
  private final Session session;
  private final Set<Path> imports = new HashSet<>();

  ProtectedFiles(Session session) {
    this.session = session;
  }

  void addImports(List<Path> files) {
    imports.addAll(files);
  }

  void clearImports() {
    imports.clear();
  }

  /** What saving the view must not replace. */
  List<Path> fromSaving() {
    List<Path> files = new ArrayList<>(session.view().files());
    files.addAll(
        SourceFiles.of(session.engine().layers().stream().map(LayerStatus::source).toList()));
    files.addAll(imports);
    return files;
  }

  /**
   * What an export must not replace. A PNG that was opened as a view is not among them, since
   * exporting over it saves that view.
   */
  public List<Path> fromExports() {
    List<Path> files = fromSaving();
    Path view = session.file();
    if (view != null && !View.isPngName(view.toString())) {
      files.add(view);
    }
    return files;
  }
}
