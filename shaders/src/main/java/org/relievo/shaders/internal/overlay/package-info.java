/** The last pass, which no effect touches. */
@NullMarked
package org.relievo.shaders.internal.overlay;

import org.jspecify.annotations.NullMarked;
