/** Turns a scene's points into a surface, and writes it. */
@NullMarked
package org.relievo.viewer.internal.meshing;

import org.jspecify.annotations.NullMarked;
