/** Wavefront OBJ and its material files. Not a supported API. */
@NullMarked
package org.relievo.io.internal.obj;

import org.jspecify.annotations.NullMarked;
