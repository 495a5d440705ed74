/** Reads and writes Wavefront OBJ and its MTL material files. */
@NullMarked
package org.relievo.io.internal.format.obj;

import org.jspecify.annotations.NullMarked;
