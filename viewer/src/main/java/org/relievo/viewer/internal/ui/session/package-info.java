/** The open document and the operations on it. Nothing here draws a widget. */
@NullMarked
package org.relievo.viewer.internal.ui.session;

import org.jspecify.annotations.NullMarked;
