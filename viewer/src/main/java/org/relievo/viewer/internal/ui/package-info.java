/** The desktop window: its loop, its layout and what its menus do. */
@NullMarked
package org.relievo.viewer.internal.ui;

import org.jspecify.annotations.NullMarked;
