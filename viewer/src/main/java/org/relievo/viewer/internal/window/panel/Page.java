package org.relievo.viewer.internal.window.panel;

/** One tab of the side panel. */
interface Page {
  /** One short word. */
  String title();

  Icon icon();

  void draw();
}
