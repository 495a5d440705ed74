/** Reads glTF 2.0 and GLB, as meshes and as point clouds. */
@NullMarked
package org.relievo.io.internal.format.gltf;

import org.jspecify.annotations.NullMarked;
