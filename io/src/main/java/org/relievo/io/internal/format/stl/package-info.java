/** STL meshes, binary and ASCII. Not a supported API. */
@NullMarked
package org.relievo.io.internal.format.stl;

import org.jspecify.annotations.NullMarked;
