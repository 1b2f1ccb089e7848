package org.mmeengine.api;

/** The SGW could not set up forwarding. The handover goes on without it. */
public record HrpdForwardingFailed() implements Command {}
