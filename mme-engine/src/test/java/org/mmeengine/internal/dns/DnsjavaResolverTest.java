package org.mmeengine.internal.dns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Against a name server on loopback that misbehaves in ways that no packaged one can be told to. */
@Timeout(60)
class DnsjavaResolverTest {
    private final DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private final Set<String> senders = ConcurrentHashMap.newKeySet();

    private interface Behaviour {
        /** Fills the reply in, and says whether it is sent. */
        boolean answer(Message query, Message reply) throws IOException;
    }

    DnsjavaResolverTest() throws IOException {}

    @AfterEach
    void stop() {
        server.close();
    }

    private DnsResolver resolver(IpAddress bind, Behaviour behaviour) {
        new Thread(() -> serve(behaviour)).start();
        return Resolvers.of(DnsSettings.builder()
                .servers(List.of(Endpoint.parse("127.0.0.1:" + server.getLocalPort())))
                .timeout(Duration.ofSeconds(2))
                .bind(bind)
                .build());
    }

    private void serve(Behaviour behaviour) {
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
                server.receive(packet);
                Message query = new Message(packet.getData());
                asked.add(query.getQuestion().getName().toString());
                senders.add(packet.getAddress().getHostAddress());
                Message reply = new Message(query.getHeader().getID());
                reply.getHeader().setFlag(Flags.QR);
                reply.addRecord(query.getQuestion(), Section.QUESTION);
                if (behaviour.answer(query, reply)) {
                    server.send(new DatagramPacket(reply.toWire(), reply.toWire().length, packet.getSocketAddress()));
                }
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private static boolean add(Message reply, int section, String name, int type, String data) throws IOException {
        reply.addRecord(
                org.xbill.DNS.Record.fromString(Name.fromString(name), type, DClass.IN, 60, data, Name.root), section);
        return true;
    }

    private static List<DnsResolver.Data> lookUp(DnsResolver resolver, String name, DnsResolver.Type type) {
        return resolver.lookUp(name, type).toCompletableFuture().join().records();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aServerThatRefusesOrDropsEdnsIsAskedWithout(boolean refuses) {
        DnsResolver resolver = resolver(null, (query, reply) -> {
            if (query.getOPT() == null) {
                return add(reply, Section.ANSWER, "msc.test.", Type.A, "127.0.0.4");
            }
            reply.getHeader().setRcode(Rcode.FORMERR);
            return refuses;
        });

        assertThat(lookUp(resolver, "msc.test", DnsResolver.Type.A))
                .containsExactly(new DnsResolver.Address(IpAddress.parse("127.0.0.4")));
    }

    @Test
    void additionalRecordsThatTheAnswerLeadsToSpareTheirQueries() {
        DnsResolver resolver = resolver(
                null,
                (query, reply) ->
                        add(reply, Section.ANSWER, "lac.test.", Type.NAPTR, "1 1 s x-3gpp-msc:x-sv \"\" sv.test.")
                                && add(reply, Section.ADDITIONAL, "sv.test.", Type.SRV, "1 1 2123 msc.test.")
                                && add(reply, Section.ADDITIONAL, "msc.test.", Type.A, "127.0.0.4")
                                && add(reply, Section.ADDITIONAL, "unrelated.test.", Type.A, "127.0.0.66"));

        assertThat(lookUp(resolver, "lac.test", DnsResolver.Type.NAPTR)).hasSize(1);
        assertThat(lookUp(resolver, "sv.test", DnsResolver.Type.SRV)).hasSize(1);
        assertThat(lookUp(resolver, "msc.test", DnsResolver.Type.A)).hasSize(1);
        assertThat(lookUp(resolver, "unrelated.test", DnsResolver.Type.A)).isEmpty();
        assertThat(asked).containsOnly("lac.test.", "unrelated.test.");
    }

    @Test
    void anEmptyReplyWithNoAuthorityIsAFailure() {
        DnsResolver resolver = resolver(null, (query, reply) -> true);

        assertThatThrownBy(() -> lookUp(resolver, "msc.test", DnsResolver.Type.A))
                .hasMessageContaining("an empty reply");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "it needs a second loopback address")
    void queriesLeaveFromTheBoundAddress() {
        lookUp(
                resolver(
                        IpAddress.parse("127.0.0.53"),
                        (query, reply) -> add(reply, Section.ANSWER, "msc.test.", Type.A, "127.0.0.4")),
                "msc.test",
                DnsResolver.Type.A);

        assertThat(senders).containsExactly("127.0.0.53");
    }
}
