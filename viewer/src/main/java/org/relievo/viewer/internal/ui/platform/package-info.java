/** The link to the window system: the GLFW window, its input, and the ImGui back end. */
@NullMarked
package org.relievo.viewer.internal.ui.platform;

import org.jspecify.annotations.NullMarked;
