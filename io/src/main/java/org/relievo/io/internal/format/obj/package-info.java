/** Wavefront OBJ and its material files. Not a supported API. */
@NullMarked
package org.relievo.io.internal.format.obj;

import org.jspecify.annotations.NullMarked;
