/** The side panel: one page for each tab, with controls generated from the settings table. */
@NullMarked
package org.relievo.viewer.internal.ui.panel;

import org.jspecify.annotations.NullMarked;
