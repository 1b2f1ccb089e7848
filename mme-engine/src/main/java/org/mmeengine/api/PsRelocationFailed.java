package org.mmeengine.api;

/** CS + PS: the relocation to the SGSN failed. The voice goes on alone. */
public record PsRelocationFailed() implements Command {}
