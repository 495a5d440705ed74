/** Rendering and normals, for programs that use Relievo as a library. */
@NullMarked
package org.relievo.viewer;

import org.jspecify.annotations.NullMarked;
