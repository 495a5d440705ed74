/** What surrounds the picture: menus, status bar, notices and the empty state. */
@NullMarked
package org.relievo.viewer.internal.ui.menu;

import org.jspecify.annotations.NullMarked;
