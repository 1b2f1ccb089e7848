package org.mmeengine.api;

/** The UE has left this MME: end whatever it has. An SRVCC is cancelled towards the MSC; S101 sends nothing. */
public record ReleaseUe() implements Command {}
