/**
 * A simulated MSC and HRPD access node, a store in memory and the contract of a store, for tests of a host. The peers keep state and check what they receive, but share the
 * engine's codec, so they prove nothing about the wire.
 */
@NullMarked
package org.mmeengine.testkit;

import org.jspecify.annotations.NullMarked;
