/** Thin wrappers over OpenGL 4.1 core. All are used on the thread that made the context. */
@NullMarked
package org.relievo.shaders.internal.gl;

import org.jspecify.annotations.NullMarked;
