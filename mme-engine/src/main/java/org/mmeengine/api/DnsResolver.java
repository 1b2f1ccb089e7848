package org.mmeengine.api;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.IpAddress;

/**
 * Asks DNS one question, and follows aliases. The engine keeps the cache and the deadline. It calls this on its own
 * thread, so do not block: answer later, from any thread.
 */
@FunctionalInterface
public interface DnsResolver {
    /** The name is in lower case, with no dot at its end. If no server gives an answer, the stage fails. */
    CompletionStage<Answer> lookUp(String name, Type type);

    /** The types of record that the engine asks for. */
    enum Type {
        NAPTR,
        SRV,
        A,
        AAAA
    }

    /**
     * What a name has of one type.
     *
     * @param records the records; none if there are none, or no such name
     * @param ttl how long this holds
     */
    record Answer(List<Data> records, Duration ttl) {
        public Answer {
            records = Check.list(records, "records");
            Check.required(ttl, "ttl");
        }
    }

    /** The data of a record. */
    sealed interface Data {}

    /**
     * A NAPTR record (RFC 3403 4.1).
     *
     * @param order lower is tried first
     * @param preference within an order, 65535 less this is its weight
     * @param flags {@code a}, {@code s} or empty
     * @param service such as {@code x-3gpp-msc:x-sv}
     * @param regexp empty in a record that can be used
     * @param replacement the name to ask for next
     */
    record Naptr(int order, int preference, String flags, String service, String regexp, String replacement)
            implements Data {}

    /**
     * An SRV record (RFC 2782).
     *
     * @param priority lower is tried first
     * @param weight its share within a priority
     * @param port the UDP port
     * @param target the host, or {@code .} for none
     */
    record Srv(int priority, int weight, int port, String target) implements Data {}

    /**
     * An A or AAAA record.
     *
     * @param address the address
     */
    record Address(IpAddress address) implements Data {}
}
