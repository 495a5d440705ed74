/** The command line. Nothing imports it. */
@NullMarked
package org.relievo.viewer.internal.cli;

import org.jspecify.annotations.NullMarked;
