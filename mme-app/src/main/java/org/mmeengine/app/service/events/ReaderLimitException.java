package org.mmeengine.app.service.events;

/** There is no room for another named reader. */
public final class ReaderLimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ReaderLimitException(int limit) {
        super("there are " + limit + " named readers already; delete one");
    }
}
