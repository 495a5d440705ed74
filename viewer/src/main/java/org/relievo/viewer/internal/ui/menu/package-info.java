/** The menu bar, the keyboard shortcuts, and the actions that they run. */
@NullMarked
package org.relievo.viewer.internal.ui.menu;

import org.jspecify.annotations.NullMarked;
