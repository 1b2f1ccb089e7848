/** The test equipment: every command but {@code serve}. It never uses the service, and the service never uses it. */
@NullMarked
package org.mmeengine.app.lab;

import org.jspecify.annotations.NullMarked;
