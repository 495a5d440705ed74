package org.relievo.viewer.internal.ui.panel;

import org.relievo.viewer.internal.ui.session.Session;

/** One tab of the side panel. To add one, extend this class and list it in {@link SidePanel}. */
abstract class PanelPage {
  final String title;
  final PanelIcon icon;
  final SettingControls controls;
  final Session session;
  final CollapsibleSections sections;

  PanelPage(String title, PanelIcon icon, SettingControls controls, CollapsibleSections sections) {
    this.title = title;
    this.icon = icon;
    this.controls = controls;
    this.sections = sections;
    session = controls.session();
  }

  abstract void draw();
}
