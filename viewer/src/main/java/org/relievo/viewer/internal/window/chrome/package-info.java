/** What surrounds the picture: menus, status bar, notices and the empty state. */
@NullMarked
package org.relievo.viewer.internal.window.chrome;

import org.jspecify.annotations.NullMarked;
