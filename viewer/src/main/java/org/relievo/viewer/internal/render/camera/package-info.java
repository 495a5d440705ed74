/** The camera, how it is fitted to the data, and how it is moved. */
@NullMarked
package org.relievo.viewer.internal.render.camera;

import org.jspecify.annotations.NullMarked;
