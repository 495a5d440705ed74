/** The command line: argument parsing, help, and one class for each command. */
@NullMarked
package org.relievo.viewer.internal.cli;

import org.jspecify.annotations.NullMarked;
