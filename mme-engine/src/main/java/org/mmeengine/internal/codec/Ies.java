package org.mmeengine.internal.codec;

import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Arp;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Guti;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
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

/** Every IE of Sv and S101, by type. Octets beyond those that a layout knows are ignored. */
public final class Ies {
    // TS 29.274 8.3 to 8.5
    public static final Ie<Imsi> IMSI = imsi(1, "imsi", "IMSI");
    public static final Ie<Cause> CAUSE = new Ie<>(2, "cause", "Cause", Cause.class, 0, Cause::read, Cause::write);
    public static final Ie<Integer> RECOVERY = new Ie<>(
            3,
            "recovery",
            "Recovery",
            Integer.class,
            0,
            OctetReader::u8,
            (out, counter) -> out.u8((int) fitting(counter, 8, "recovery")));

    // TS 29.276 7.5
    public static final Ie<Imsi> SESSION_ID = imsi(1, "sessionId", "Session ID");
    public static final Ie<Bytes> SECTOR_ID = fixed(4, "sectorId", "HRPD Sector ID", 16);
    public static final Ie<Bytes> S101_CONTAINER = new Ie<>(
            5, "container", "S101 Transparent Container", Bytes.class, 0, OctetReader::rest, OctetWriter::bytes);
    public static final Ie<HandoverIndicator> HANDOVER_INDICATOR = new Ie<>(
            6,
            "handoverIndicator",
            "Handover Indicator",
            HandoverIndicator.class,
            1,
            in -> new HandoverIndicator(in.u8()),
            (out, indicator) -> out.u8(indicator.value()));
    public static final Ie<Pdn> PDN_TUNNEL = new Ie<>(
            7,
            "pdns",
            "PDN GW PMIP GRE Tunnel Info",
            Pdn.class,
            0,
            in -> new Pdn(in.apn(), in.address(in.u8()), in.u32()),
            (out, pdn) -> out.apn(pdn.apn())
                    .lengthPrefixed(Bytes.of(pdn.pgwAddress().toArray()))
                    .u32(pdn.greKey()));
    public static final Ie<S103Tunnel> S103_TUNNEL = new Ie<>(
            8,
            "tunnels",
            "S103 GRE Tunnel Info",
            S103Tunnel.class,
            0,
            in -> new S103Tunnel(in.apn(), in.u32()),
            (out, tunnel) -> out.apn(tunnel.apn()).u32(tunnel.greKey()));
    public static final Ie<IpAddress> HSGW_ADDRESS = address(9, "hsgwAddress", "S103 HSGW IP Address");
    public static final Ie<Tai> TAI = new Ie<>(
            10,
            "tai",
            "Tracking Area Identity",
            Tai.class,
            0,
            Ies::readTai,
            (out, tai) -> out.plmn(tai.plmn()).u16(tai.tac()));
    public static final Ie<Mei> SESSION_ID2 = mei(11, "sessionId2", "Session ID2");
    public static final Ie<Imsi> UNAUTHENTICATED_IMSI = imsi(12, "unauthenticatedImsi", "Unauthenticated IMSI");
    public static final Ie<Integer> ROUND_TRIP_DELAY = new Ie<>(
            13,
            "roundTripDelay",
            "EUTRAN Round Trip Delay",
            Integer.class,
            0,
            Ies::readRoundTripDelay,
            (out, delay) -> out.u16((int) fitting(delay, 16, "roundTripDelay")));

    // TS 29.280 6.2 to 6.13
    public static final Ie<StnSr> STN_SR = new Ie<>(
            51,
            "stnSr",
            "STN-SR",
            StnSr.class,
            0,
            in -> new StnSr(in.u8(), in.tbcd()),
            (out, number) -> out.u8(number.nanpi()).tbcd(number.digits()));
    public static final Ie<Bytes> SOURCE_CONTAINER = container(52, "Source to Target Transparent Container");
    public static final Ie<Bytes> TARGET_CONTAINER = container(53, "Target to Source Transparent Container");
    public static final Ie<EutranMmContext> EUTRAN_MM_CONTEXT = new Ie<>(
            54,
            "mmContext",
            "MM Context for E-UTRAN (v)SRVCC",
            EutranMmContext.class,
            0,
            EutranMmContext::read,
            EutranMmContext::write);
    public static final Ie<UtranMmContext> UTRAN_MM_CONTEXT = new Ie<>(
            55,
            "utranMmContext",
            "MM Context for UTRAN SRVCC",
            UtranMmContext.class,
            0,
            UtranMmContext::read,
            UtranMmContext::write);
    public static final Ie<SrvccCause> SRVCC_CAUSE = new Ie<>(
            56,
            "srvccCause",
            "SRVCC Cause",
            SrvccCause.class,
            1,
            in -> new SrvccCause(in.u8()),
            (out, cause) -> out.u8(cause.value()));
    public static final Ie<SrvccTarget> TARGET_RNC = new Ie<>(
            57,
            "targetRnc",
            "Target RNC ID",
            SrvccTarget.class,
            0,
            in -> SrvccTarget.utran(in.plmn(), in.u16(), in.u16()),
            (out, rnc) -> out.plmn(rnc.plmn()).u16(rnc.lac()).u16(Check.required(rnc.rncId(), "rncId")));
    public static final Ie<SrvccTarget> TARGET_CELL = new Ie<>(
            58,
            "targetCell",
            "Target Global Cell ID",
            SrvccTarget.class,
            0,
            in -> SrvccTarget.geran(in.plmn(), in.u16(), in.u16()),
            (out, cell) -> out.plmn(cell.plmn()).u16(cell.lac()).u16(Check.required(cell.cellId(), "cellId")));
    public static final Ie<Long> TEID_C = new Ie<>(
            59, "teidC", "TEID-C", Long.class, 4, OctetReader::u32, (out, teid) -> out.u32(fitting(teid, 32, "teidC")));
    public static final Ie<SvFlags> SV_FLAGS =
            new Ie<>(60, "flags", "Sv Flags", SvFlags.class, 1, SvFlags::read, SvFlags::write);
    public static final Ie<Sai> SOURCE_SAI = new Ie<>(
            61,
            "sourceSai",
            "Service Area Identifier",
            Sai.class,
            7,
            in -> new Sai(in.plmn(), in.u16(), in.u16()),
            (out, sai) -> out.plmn(sai.plmn()).u16(sai.lac()).u16(sai.sac()));
    public static final Ie<KeySet> CS_TO_PS_MM_CONTEXT =
            new Ie<>(62, "mmContext", "MM Context for CS to PS SRVCC", KeySet.class, 42, KeySet::read, KeySet::write);

    // TS 29.274 8.9 to 8.86
    public static final Ie<IpAddress> ADDRESS = address(74, "address", "IP Address");
    public static final Ie<Mei> MEI = mei(75, "mei", "MEI");
    public static final Ie<Msisdn> MSISDN = new Ie<>(
            76,
            "msisdn",
            "MSISDN",
            Msisdn.class,
            0,
            in -> new Msisdn(in.tbcd()),
            (out, number) -> out.tbcd(number.digits()));
    public static final Ie<Uli> ULI = new Ie<>(86, "uli", "ULI", Uli.class, 1, Uli::read, Uli::write);
    public static final Ie<Bytes> P_TMSI = fixed(111, "pTmsi", "P-TMSI", 4);
    public static final Ie<Bytes> P_TMSI_SIGNATURE = fixed(112, "pTmsiSignature", "P-TMSI Signature", 3);
    public static final Ie<Guti> GUTI = new Ie<>(
            117,
            "guti",
            "GUTI",
            Guti.class,
            0,
            in -> new Guti(in.plmn(), in.u16(), in.u8(), in.u32()),
            (out, guti) -> out.plmn(guti.plmn())
                    .u16(guti.mmeGroupId())
                    .u8(guti.mmeCode())
                    .u32(guti.mTmsi()));
    public static final Ie<Plmn> ANCHOR_PLMN =
            new Ie<>(120, "anchorPlmn", "PLMN ID", Plmn.class, 0, Ies::readPlmnId, Ies::writePlmnId);
    public static final Ie<TargetId> TARGET_ID = new Ie<>(
            121,
            "target",
            "Target Identification",
            TargetId.class,
            0,
            TargetIdentification::read,
            TargetIdentification::write);
    public static final Ie<Integer> NODE_FEATURES = new Ie<>(
            152,
            "nodeFeatures",
            "Node Features",
            Integer.class,
            1,
            OctetReader::u8,
            (out, bits) -> out.u8((int) fitting(bits, 8, "nodeFeatures")));
    public static final Ie<Arp> ARP = new Ie<>(
            155,
            "arp",
            "ARP",
            Arp.class,
            1,
            Ies::readArp,
            (out, arp) -> out.u8((arp.mayPreempt() ? 0 : 0x40) | arp.level() << 2 | (arp.preemptable() ? 0 : 1)));
    /** Its instance is in the IE header, so the decoder adds it. */
    public static final Ie<PrivateExtension> PRIVATE_EXTENSION = new Ie<>(
            255,
            "privateExtensions",
            "Private Extension",
            PrivateExtension.class,
            0,
            in -> new PrivateExtension(in.u16(), in.rest(), 0),
            (out, extension) -> out.u16(extension.enterpriseId()).bytes(extension.value()));

    private Ies() {}

    /** A plain number has no type to check it, and must not be cut to its field in silence. */
    private static long fitting(long value, int bits, String name) {
        Check.range(value, 0, (1L << bits) - 1, name);
        return value;
    }

    private static Ie<Imsi> imsi(int type, String name, String title) {
        return new Ie<>(
                type, name, title, Imsi.class, 0, in -> new Imsi(in.tbcd()), (out, imsi) -> out.tbcd(imsi.digits()));
    }

    /** An IMEI is sent with its spare digit, 0, if it lacks a fifteenth (TS 29.274 8.10; TS 23.003 6.2.1). */
    private static Ie<Mei> mei(int type, String name, String title) {
        return new Ie<>(
                type,
                name,
                title,
                Mei.class,
                0,
                in -> new Mei(in.tbcd()),
                (out, mei) -> out.tbcd(mei.digits().length() == 14 ? mei.digits() + "0" : mei.digits()));
    }

    private static Ie<IpAddress> address(int type, String name, String title) {
        return new Ie<>(type, name, title, IpAddress.class, 0, in -> in.address(in.remaining()), OctetWriter::address);
    }

    private static Ie<Bytes> fixed(int type, String name, String title, int octets) {
        return new Ie<>(type, name, title, Bytes.class, octets, in -> in.bytes(octets), OctetWriter::bytes);
    }

    /** The inner length octet stops at 255, and a receiver ignores it (TS 29.280 6.3). */
    private static Ie<Bytes> container(int type, String title) {
        return new Ie<>(
                type,
                "container",
                title,
                Bytes.class,
                0,
                in -> {
                    in.u8();
                    return in.rest();
                },
                (out, container) -> out.u8(Math.min(container.length(), 255)).bytes(container));
    }

    /** TS 29.276 7.5.12 does not say whether the IEI octet of the NAS form is carried, so both forms are read. */
    private static Tai readTai(OctetReader in) {
        if (in.remaining() == 6) {
            in.u8();
        }
        return new Tai(in.plmn(), in.u16());
    }

    private static int readRoundTripDelay(OctetReader in) {
        int delay = in.u16();
        Check.range(delay, 0, 2047, "roundTripDelay");
        return delay;
    }

    private static Arp readArp(OctetReader in) {
        int bits = in.u8();
        return new Arp(bits >> 2 & 0xf, (bits & 0x40) == 0, (bits & 1) == 0);
    }

    /** This IE alone has S1AP's order (TS 29.274 8.50): the first of three MNC digits stands where others put the last. */
    private static Plmn readPlmnId(OctetReader in) {
        Plmn usual = in.plmn();
        String mnc = usual.mnc();
        return mnc.length() == 2 ? usual : new Plmn(usual.mcc(), mnc.substring(2) + mnc.substring(0, 2));
    }

    private static void writePlmnId(OctetWriter out, Plmn plmn) {
        String mnc = plmn.mnc();
        out.plmn(mnc.length() == 2 ? plmn : new Plmn(plmn.mcc(), mnc.substring(1) + mnc.charAt(0)));
    }
}
