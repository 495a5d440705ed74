package org.relievo.viewer.internal.ui.panel;

/** One tab of the side panel. */
interface PanelPage {
  /** One short word. */
  String title();

  PanelIcon icon();

  void draw();
}
