/** The camera, and how it is fitted to the data. */
@NullMarked
package org.relievo.viewer.internal.camera;

import org.jspecify.annotations.NullMarked;
