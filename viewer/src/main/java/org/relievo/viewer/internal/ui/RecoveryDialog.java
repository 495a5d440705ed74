package org.relievo.viewer.internal.ui;

import java.nio.file.Path;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.ui.dialog.ModalDialog;
import org.relievo.viewer.internal.ui.session.CrashRecovery;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** The question, at the start, whether to restore the work of a window that crashed. */
record RecoveryDialog(CrashRecovery recovery, ModalDialog modal, Session session) {
  void offer() {
    Path orphan = recovery.orphan();
    if (orphan != null) {
      session.attempt(() -> ask(orphan, ViewFile.read(orphan)));
    }
  }

  private void ask(Path orphan, View view) {
    String count =
        StringUtils.pluralize(
            view.settings().get(Options.ANNOTATION).size(), "annotation", "annotations");
    String name = view.inputs().isEmpty() ? "a scene" : view.inputs().get(0).name();
    modal.show(
        "Restore unsaved work?",
        480,
        () -> {
          String words =
              "Relievo ended with "
                  + count
                  + " on "
                  + name
                  + " unsaved. Cancel asks again next time.";
          Widgets.wrapped(Theme.regular(), Theme.MUTED, words, 0);
          if (modal.buttons("Restore", "Discard", () -> recovery.discard(orphan))) {
            modal.closeAnd(() -> recovery.restore(orphan));
          }
        });
  }
}
