package org.mmeengine.app.lab.scenario.report;

import java.util.List;
import org.mmeengine.app.lab.scenario.read.Profile;

/**
 * What a conformance report is about.
 *
 * @param node its kind and address
 * @param tester our name and version
 * @param options those of the command that change what is checked
 * @param conclusive whether the node accepted a call or session
 */
public record CheckedNode(String node, String tester, Profile profile, List<String> options, boolean conclusive) {}
