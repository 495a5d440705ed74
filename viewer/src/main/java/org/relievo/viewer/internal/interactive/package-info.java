/**
 * A scene that is kept open: loaded in the background, drafted while it moves, and refined at rest.
 */
@NullMarked
package org.relievo.viewer.internal.interactive;

import org.jspecify.annotations.NullMarked;
