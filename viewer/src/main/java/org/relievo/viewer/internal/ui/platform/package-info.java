/** The window system: GLFW's window and events, and ImGui's link to them. */
@NullMarked
package org.relievo.viewer.internal.ui.platform;

import org.jspecify.annotations.NullMarked;
