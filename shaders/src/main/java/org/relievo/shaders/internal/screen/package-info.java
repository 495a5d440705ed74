/** Drawing into a window: the finished picture, and the triangles of the panels. */
@NullMarked
package org.relievo.shaders.internal.screen;

import org.jspecify.annotations.NullMarked;
