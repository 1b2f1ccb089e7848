package org.mmeengine.app.lab.analyse;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.SummaryCsv;
import org.mmeengine.app.calls.SummaryJson;
import org.mmeengine.app.calls.SummaryText;

/** Prints calls as they come: as lines, ladders, CSV or one JSON array. They are in order of start, as far as memory reaches. */
public final class CallListing {
    private static final int MAX_WAITING = 10_000;

    private final PrintWriter out;
    private final boolean json;
    private final boolean csv;
    private final boolean ladders;
    private final PriorityQueue<CallRow> waiting = new PriorityQueue<>(Comparator.comparing(CallRow::started));
    private boolean begun;

    public CallListing(PrintWriter out, boolean json, boolean csv, boolean ladders) {
        this.out = out;
        this.json = json;
        this.csv = csv;
        this.ladders = ladders;
    }

    public void add(CallRow call) {
        waiting.add(call);
        if (waiting.size() > MAX_WAITING) {
            print(waiting.remove());
        }
    }

    public void finish() {
        while (!waiting.isEmpty()) {
            print(waiting.remove());
        }
        out.print((begun ? "" : header()) + (json ? "\n]\n" : ""));
    }

    private void print(CallRow call) {
        out.print(!begun ? header() : json ? "," : ladders ? "\n" : "");
        begun = true;
        if (json) {
            out.print("\n" + (ladders ? SummaryJson.ladder(call) : SummaryJson.of(call)));
        } else {
            out.print(csv ? SummaryCsv.line(call) : ladders ? SummaryText.ladder(call) : SummaryText.line(call));
        }
    }

    private String header() {
        return json ? "[" : csv ? SummaryCsv.callHeader() : ladders ? "" : SummaryText.callHeader();
    }
}
