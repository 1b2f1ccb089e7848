/** Spring Boot wiring for Boot 3.5 and 4, on optional dependencies. Its settings are public API; its classes are not. */
@NullMarked
package org.mmeengine.autoconfigure;

import org.jspecify.annotations.NullMarked;
