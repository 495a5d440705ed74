/** Scenes and their layers, and reading their points filtered and in the working frame. */
@NullMarked
package org.relievo.processing.internal.scene;

import org.jspecify.annotations.NullMarked;
