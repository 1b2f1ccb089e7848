package org.mmeengine.app.lab.analyse;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.mmeengine.app.calls.Figures;

/** What the tracker could not know or left out, so that a summary never hides it. */
final class TrackerNotes {
    private static final int MAX_WAYS = 3;

    long copies;
    long snapped;
    long unreadable;
    long unmatched;
    long transfers;
    long failedTransfers;
    long assumedToHrpd;
    long jumps;
    long evicted;
    long overlong;

    List<String> sentences(Links links, long unproven) {
        List<String> notes = new ArrayList<>();
        List<Links.Way> oneWay = links.oneWay();
        if (!oneWay.isEmpty()) {
            notes.add("Only one direction is seen "
                    + oneWay.stream()
                            .limit(MAX_WAYS)
                            .map(way -> "from " + way.from() + " to " + way.to())
                            .collect(joining(", "))
                    + (oneWay.size() > MAX_WAYS ? " and " + (oneWay.size() - MAX_WAYS) + " more." : "."));
        }
        add(notes, unproven, "Requests with no reply that loss or a lawful wait can explain, so no violation");
        add(notes, copies, "Copies of a message, as from a second interface, left out");
        add(notes, snapped, "Messages not captured whole");
        add(notes, unreadable, "Datagrams that cannot be read");
        add(notes, unmatched, "Messages that fit no call in the capture");
        add(notes, transfers, "S101 transfers outside a handover, not counted as calls");
        add(notes, failedTransfers, "Of these, rejected or unanswered");
        add(notes, assumedToHrpd, "S101 handovers whose start is missing, taken to go to HRPD");
        add(notes, jumps, "Jumps back in time that were too far to sort, and cut off the calls open then");
        add(notes, evicted, "Calls judged early, because too many were open at once");
        add(notes, overlong, "Messages past the " + TrackedCall.MAX_MESSAGES + " that are kept of a call");
        return notes;
    }

    private static void add(List<String> notes, long count, String what) {
        if (count > 0) {
            notes.add(what + ": " + Figures.count(count) + ".");
        }
    }
}
