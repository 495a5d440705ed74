/** STL meshes, binary and ASCII. Not a supported API. */
@NullMarked
package org.relievo.io.internal.stl;

import org.jspecify.annotations.NullMarked;
