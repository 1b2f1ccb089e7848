/** The {@code serve} command: the engine behind HTTP, with its console, traces and access rules. */
@NullMarked
package org.mmeengine.app.service;

import org.jspecify.annotations.NullMarked;
