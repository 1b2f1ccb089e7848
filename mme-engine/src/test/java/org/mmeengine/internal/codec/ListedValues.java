package org.mmeengine.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.mmeengine.model.Rai;
import org.mmeengine.model.S103Tunnel;
import org.mmeengine.model.Sai;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.Tai;
import org.mmeengine.model.TargetId;

/** Builds a message from the {@code values} column of the vectors, with no help from the decoder. */
final class ListedValues {
    private final Map<String, Deque<String>> fields = new HashMap<>();
    private final Message.Builder message;

    private ListedValues(String column) {
        String plain = column.replace(" no IEs", "").replace("keys all zero", "ck=zero ik=zero");
        for (String field : plain.split(" (?=[a-z0-9-]+=)", -1)) {
            String[] pair = field.split("=", 2);
            fields.computeIfAbsent(pair[0], name -> new ArrayDeque<>()).add(pair[1]);
        }
        message = MessageType.of(number(take("type"))).builder();
    }

    static Message message(String column) {
        return new ListedValues(column).build();
    }

    private Message build() {
        String teid = take("teid");
        message.teid(teid.equals("none") ? 0 : number(teid));
        int sequence = number(take("seq"));
        set("cause", Ies.CAUSE, text -> Cause.of(number(text)));
        set("recovery", Ies.RECOVERY, ListedValues::number);
        set("private", Ies.PRIVATE_EXTENSION, parts(p -> new PrivateExtension(number(p[0]), Bytes.parse(p[1]), 0)));
        if (message.type().isSv()) {
            sv();
            securityContext();
        } else {
            s101();
        }
        assertThat(fields.values()).as("values that nothing used").allMatch(Deque::isEmpty);
        return message.build(sequence);
    }

    private void sv() {
        set("imsi", Ies.IMSI, Imsi::parse);
        set("mei", Ies.MEI, Mei::parse);
        set("address", Ies.ADDRESS, IpAddress::parse);
        set("teid-c", Ies.TEID_C, Long::decode);
        set("c-msisdn", Ies.MSISDN, Msisdn::parse);
        set("stn-sr", Ies.STN_SR, StnSr::parse);
        set(
                "flags",
                Ies.SV_FLAGS,
                text -> new SvFlags(
                        text.contains("EmInd"), text.contains("ICS"), text.contains("STI"), text.contains("VHO")));
        set(
                "container",
                message.type().reply() == null ? Ies.TARGET_CONTAINER : Ies.SOURCE_CONTAINER,
                ListedValues::container);
        set("srvcc-cause", Ies.SRVCC_CAUSE, text -> new SrvccCause(number(text)));
        set("rnc", Ies.TARGET_RNC, parts(p -> SrvccTarget.utran(Plmn.parse(p[0]), number(p[1]), number(p[2]))));
        set("cell", Ies.TARGET_CELL, parts(p -> SrvccTarget.geran(Plmn.parse(p[0]), number(p[1]), number(p[2]))));
        set("source-sai", Ies.SOURCE_SAI, parts(p -> new Sai(Plmn.parse(p[0]), number(p[1]), number(p[2]))));
        set("arp", Ies.ARP, parts(p -> new Arp(number(p[0]), number(p[1]) == 0, number(p[2]) == 0)));
        set("anchor-plmn", Ies.ANCHOR_PLMN, Plmn::parse);
        set("target", Ies.TARGET_ID, parts(p -> TargetId.macroEnb(Plmn.parse(p[0]), number(p[1]), number(p[2]))));
        set("p-tmsi", Ies.P_TMSI, Bytes::parse);
        set("signature", Ies.P_TMSI_SIGNATURE, Bytes::parse);
        set("rai", Ies.ULI, parts(p -> Uli.of(new Rai(Plmn.parse(p[0]), number(p[1]), number(p[2])))));
        set("guti", Ies.GUTI, parts(p -> new Guti(Plmn.parse(p[0]), number(p[1]), number(p[2]), Long.decode(p[3]))));
    }

    private void securityContext() {
        set(
                "eksi",
                Ies.EUTRAN_MM_CONTEXT,
                eksi -> new EutranMmContext(
                        number(eksi),
                        key("ck", 16),
                        key("ik", 16),
                        bytes("classmark2"),
                        bytes("classmark3"),
                        bytes("codecs")));
        Function<String, KeySet> keys =
                ksi -> new KeySet(number(ksi), key("ck", 16), key("ik", 16), key("kc", 8), number(take("cksn")));
        if (message.type() == MessageType.CS_TO_PS_REQUEST) {
            set("ksi", Ies.CS_TO_PS_MM_CONTEXT, keys);
        } else {
            set(
                    "ksi",
                    Ies.UTRAN_MM_CONTEXT,
                    ksi -> new UtranMmContext(
                            keys.apply(ksi), bytes("classmark2"), bytes("classmark3"), bytes("codecs")));
        }
    }

    private void s101() {
        set("session-id", Ies.SESSION_ID, Imsi::parse);
        set("session-id2", Ies.SESSION_ID2, Mei::parse);
        set("unauthenticated-imsi", Ies.UNAUTHENTICATED_IMSI, Imsi::parse);
        set("sector", Ies.SECTOR_ID, Bytes::parse);
        set("container", Ies.S101_CONTAINER, Bytes::parse);
        set("pdn", Ies.PDN_TUNNEL, parts(p -> new Pdn(Apn.parse(p[0]), IpAddress.parse(p[1]), Long.decode(p[2]))));
        set("s103", Ies.S103_TUNNEL, parts(p -> new S103Tunnel(Apn.parse(p[0]), Long.decode(p[1]))));
        set("hsgw", Ies.HSGW_ADDRESS, IpAddress::parse);
        set("indicator", Ies.HANDOVER_INDICATOR, text -> new HandoverIndicator(number(text)));
        set("tai", Ies.TAI, parts(p -> new Tai(Plmn.parse(p[0]), number(p[1]))));
        set("round-trip-delay", Ies.ROUND_TRIP_DELAY, ListedValues::number);
    }

    private <T> void set(String name, Ie<T> ie, Function<String, T> parser) {
        List<T> values = new ArrayList<>();
        while (fields.containsKey(name) && !fields.get(name).isEmpty()) {
            values.add(parser.apply(take(name)));
        }
        if (values.size() > 1) {
            message.withAll(ie, values);
        } else if (!values.isEmpty()) {
            message.with(ie, values.get(0));
        }
    }

    private String take(String name) {
        return fields.get(name).remove();
    }

    private Bytes bytes(String name) {
        return Bytes.parse(take(name));
    }

    private Key key(String name, int octets) {
        return Key.parse(take(name).replace("zero", "00".repeat(octets)));
    }

    private static Bytes container(String text) {
        return Bytes.parse(
                switch (text) {
                    case "octets 00..3f" ->
                        IntStream.rangeClosed(0, 0x3f)
                                .mapToObj("%02x"::formatted)
                                .collect(Collectors.joining());
                    case "300 x 5a" -> "5a".repeat(300);
                    default -> text;
                });
    }

    /** The parts of {@code 001-01/lac 7/9}, without their labels. */
    private static <T> Function<String, T> parts(Function<String[], T> parser) {
        return text -> parser.apply(text.replaceAll("[A-Za-z]+ ", "").split("[/,]", -1));
    }

    private static int number(String text) {
        return Long.decode(text).intValue();
    }
}
