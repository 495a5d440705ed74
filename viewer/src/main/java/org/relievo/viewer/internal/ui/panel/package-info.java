/** The side panel: a page for each part of the work, with controls made from the settings table. */
@NullMarked
package org.relievo.viewer.internal.ui.panel;

import org.jspecify.annotations.NullMarked;
