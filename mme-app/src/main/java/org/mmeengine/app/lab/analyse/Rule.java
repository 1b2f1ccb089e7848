package org.mmeengine.app.lab.analyse;

/** What the specifications forbid, and a capture can show. */
enum Rule {
    MALFORMED_MESSAGE("sent a message with a protocol error", "TS 29.274 7.7"),
    WRONG_TEID("sent a TEID that the receiver had not given for the call", "TS 29.280 5.2.1"),
    WRONG_SEQUENCE_NUMBER("replied under a sequence number that the request did not have", "TS 29.274 7.6"),
    WRONG_REPLY_ADDRESS("replied between other addresses or ports than the request's", "TS 29.274 4.2"),
    REPEAT_UNDER_NEW_NUMBER("repeated an unanswered request under a new sequence number", "TS 29.274 7.6"),
    CHANGED_REPEAT("changed a request when it repeated it", "TS 29.274 7.6"),
    MISSING_REPLY("did not reply to a request that was sent three times or more", "TS 29.274 7.6"),
    REPEATED_DIRECT_TRANSFER("retransmitted a Direct Transfer Request", "TS 29.276 7.4"),
    COMPLETION_AFTER_CANCEL("completed a handover after it had accepted its Cancel", "TS 23.216 8.1.3, 8.2.3");

    final String text;
    final String clause;

    Rule(String text, String clause) {
        this.text = text;
        this.clause = clause;
    }
}
