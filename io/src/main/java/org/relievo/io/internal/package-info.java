/** Plumbing that Relievo's modules share. Not a supported API. */
@NullMarked
package org.relievo.io.internal;

import org.jspecify.annotations.NullMarked;
