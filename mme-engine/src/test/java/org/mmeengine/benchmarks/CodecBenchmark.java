package org.mmeengine.benchmarks;

import java.util.HexFormat;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The 132-octet emergency PS to CS Request of the vectors. */
@State(Scope.Thread)
public class CodecBenchmark {
    private final byte[] request = HexFormat.of()
            .parseHex(
                    "4819008400000000000003004b00080094104502237315f83c000100014a00100020010db8000000000000000000000001"
                            + "3b000400112233443600380007" + "00".repeat(32)
                            + "035758a609601400000000000000080402600400021f0034000400030101ff3a00070013201012345678");
    private final Message message = ((Decoded.Parsed) Decoder.decode(request)).message();

    @Benchmark
    public Decoded decodeAndValidate() {
        return Decoder.decode(request);
    }

    @Benchmark
    public byte[] encode() {
        return message.encode();
    }

    @Benchmark
    public byte[] copy() {
        return request.clone();
    }
}
