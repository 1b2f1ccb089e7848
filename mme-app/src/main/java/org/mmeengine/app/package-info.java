/** The command line. Nothing in this module is Java API: its promises are the routes, settings, flags and files. */
@NullMarked
package org.mmeengine.app;

import org.jspecify.annotations.NullMarked;
