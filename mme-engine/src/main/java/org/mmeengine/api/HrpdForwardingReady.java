package org.mmeengine.api;

/** The SGW has set up the tunnels of an {@link HrpdForwardingRequested}. */
public record HrpdForwardingReady() implements Command {}
