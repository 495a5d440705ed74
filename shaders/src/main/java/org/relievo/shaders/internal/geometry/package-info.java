/** The passes that draw points and triangles into the G-buffer. */
@NullMarked
package org.relievo.shaders.internal.geometry;

import org.jspecify.annotations.NullMarked;
