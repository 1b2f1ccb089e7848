package org.mmeengine.internal.codec;

import static net.jqwik.api.Combinators.combine;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Arp;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Guti;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.S103Tunnel;
import org.mmeengine.model.Sai;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.Tai;
import org.mmeengine.model.TargetId;

/** The whole range of valid values of each IE. */
final class IeValues {
    private static final Arbitrary<Boolean> FLAG = Arbitraries.of(false, true);
    private static final Arbitrary<Long> U32 = Arbitraries.longs().between(0, 0xffffffffL);
    private static final Arbitrary<Plmn> PLMN =
            combine(digits(3, 3), digits(2, 3)).as(Plmn::new);
    private static final Arbitrary<IpAddress> ADDRESS =
            Arbitraries.oneOf(bytes(4, 4), bytes(16, 16)).map(octets -> IpAddress.of(octets.toArray()));
    private static final Arbitrary<Apn> APN = Arbitraries.strings()
            .alpha()
            .numeric()
            .withChars('-')
            .ofMinLength(1)
            .ofMaxLength(63)
            .list()
            .ofMinSize(1)
            .ofMaxSize(5)
            .map(labels -> String.join(".", labels))
            .filter(name -> name.length() < 100)
            .map(Apn::new);
    private static final Arbitrary<KeySet> KEYS =
            combine(bits(4), key(16), key(16), key(8), bits(8)).as(KeySet::new);

    static final Map<Ie<?>, Arbitrary<?>> ALL = new HashMap<>();

    static {
        Stream.of(Ies.IMSI, Ies.SESSION_ID, Ies.UNAUTHENTICATED_IMSI)
                .forEach(ie -> put(ie, digits(5, 15).map(Imsi::new)));
        Stream.of(Ies.MEI, Ies.SESSION_ID2).forEach(ie -> put(ie, digits(15, 16).map(Mei::new)));
        Stream.of(Ies.ADDRESS, Ies.HSGW_ADDRESS).forEach(ie -> put(ie, ADDRESS));
        Stream.of(Ies.RECOVERY, Ies.NODE_FEATURES).forEach(ie -> put(ie, bits(8)));
        Stream.of(Ies.S101_CONTAINER, Ies.SOURCE_CONTAINER, Ies.TARGET_CONTAINER)
                .forEach(ie -> put(ie, bytes(0, 600)));
        put(
                Ies.CAUSE,
                combine(between(1, 255), bits(3), bits(8).injectNull(0.5), bits(4))
                        .as((value, flags, ie, instance) -> new Cause(value, flags, ie, ie == null ? 0 : instance)));
        put(Ies.SECTOR_ID, bytes(16, 16));
        put(Ies.HANDOVER_INDICATOR, between(1, 255).map(HandoverIndicator::new));
        put(Ies.PDN_TUNNEL, combine(APN, ADDRESS, U32).as(Pdn::new));
        put(Ies.S103_TUNNEL, combine(APN, U32).as(S103Tunnel::new));
        put(Ies.TAI, combine(PLMN, bits(16)).as(Tai::new));
        put(Ies.ROUND_TRIP_DELAY, bits(11));
        put(Ies.STN_SR, combine(bits(8), digits(1, 38)).as(StnSr::new));
        put(
                Ies.EUTRAN_MM_CONTEXT,
                combine(bits(3), key(16), key(16), bytes(0, 255), bytes(0, 255), bytes(0, 255))
                        .as(EutranMmContext::new));
        put(
                Ies.UTRAN_MM_CONTEXT,
                combine(KEYS, bytes(0, 255), bytes(0, 255), bytes(0, 255)).as(UtranMmContext::new));
        put(Ies.SRVCC_CAUSE, between(1, 255).map(SrvccCause::new));
        put(Ies.TARGET_RNC, combine(PLMN, bits(16), bits(16)).as(SrvccTarget::utran));
        put(Ies.TARGET_CELL, combine(PLMN, bits(16), bits(16)).as(SrvccTarget::geran));
        put(Ies.TEID_C, U32);
        put(Ies.SV_FLAGS, combine(FLAG, FLAG, FLAG, FLAG).as(SvFlags::new));
        put(Ies.SOURCE_SAI, combine(PLMN, bits(16), bits(16)).as(Sai::new));
        put(Ies.CS_TO_PS_MM_CONTEXT, KEYS);
        put(Ies.MSISDN, digits(1, 15).map(Msisdn::new));
        put(
                Ies.ULI,
                Arbitraries.of(Uli.Part.class)
                        .flatMap(IeValues::location)
                        .list()
                        .ofMaxSize(8)
                        .uniqueElements(Uli.Location::part)
                        .map(Uli::new));
        put(Ies.P_TMSI, bytes(4, 4));
        put(Ies.P_TMSI_SIGNATURE, bytes(3, 3));
        put(Ies.GUTI, combine(PLMN, bits(16), bits(8), U32).as(Guti::new));
        put(Ies.ANCHOR_PLMN, PLMN);
        put(
                Ies.TARGET_ID,
                Arbitraries.oneOf(
                        combine(PLMN, bits(16), bits(8), bits(16))
                                .as((plmn, lac, rac, rnc) ->
                                        new TargetId(0, plmn, lac, rac, rnc, null, null, null, null, null)),
                        combine(PLMN, bits(16), bits(8), bits(16))
                                .as((plmn, lac, rac, cell) ->
                                        new TargetId(2, plmn, lac, rac, null, cell, null, null, null, null)),
                        enb(1, 20, null),
                        enb(3, 28, null),
                        enb(4, 21, false),
                        enb(4, 18, true),
                        combine(between(5, 255), PLMN, bytes(0, 10))
                                .as((type, plmn, rest) ->
                                        new TargetId(type, plmn, null, null, null, null, null, null, null, rest))));
        put(Ies.ARP, combine(between(1, 15), FLAG, FLAG).as(Arp::new));
        put(Ies.PRIVATE_EXTENSION, combine(bits(16), bytes(0, 300), bits(4)).as(PrivateExtension::new));
    }

    private IeValues() {}

    private static <T> void put(Ie<T> ie, Arbitrary<T> values) {
        ALL.put(ie, values);
    }

    private static Arbitrary<TargetId> enb(int type, int idBits, @Nullable Boolean isShort) {
        return combine(PLMN, bits(idBits), bits(16))
                .as((plmn, id, tac) -> new TargetId(type, plmn, null, null, null, null, id, isShort, tac, null));
    }

    private static Arbitrary<Uli.Location> location(Uli.Part part) {
        int idBits =
                switch (part) {
                    case CGI, SAI, RAI -> 16;
                    case TAI, LAI -> 0;
                    case ECGI -> 28;
                    case MACRO_ENB, EXTENDED_MACRO_ENB -> 24;
                };
        return combine(PLMN, bits(idBits > 16 ? 0 : 16), bits(idBits))
                .as((plmn, area, id) -> new Uli.Location(part, plmn, area, id));
    }

    private static Arbitrary<Integer> bits(int count) {
        return between(0, (1 << count) - 1);
    }

    private static Arbitrary<Integer> between(int min, int max) {
        return Arbitraries.integers().between(min, max).withDistribution(RandomDistribution.uniform());
    }

    private static Arbitrary<String> digits(int min, int max) {
        return Arbitraries.strings().numeric().ofMinLength(min).ofMaxLength(max);
    }

    private static Arbitrary<Bytes> bytes(int min, int max) {
        return Arbitraries.bytes()
                .array(byte[].class)
                .ofMinSize(min)
                .ofMaxSize(max)
                .map(Bytes::of);
    }

    private static Arbitrary<Key> key(int octets) {
        return bytes(octets, octets).map(Key::of);
    }
}
