package org.mmeengine.app.lab.scenario.run.trace;

/** Why a scenario failed or was skipped, at which line of its file. It holds no keys. */
public record Failure(int line, String problem, String expected, String actual) {}
