/**
 * The supported library API of the viewer. {@link Render} draws pictures and {@link Normals}
 * estimates normals, for sources that {@link org.relievo.io.Sources} opens.
 */
@NullMarked
package org.relievo.viewer;

import org.jspecify.annotations.NullMarked;
