package org.mmeengine.app.service.records;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;
import org.springframework.util.FileSystemUtils;

/** Times searches by UE in two files of records, which take turns. docs/performance.md has the command. */
final class SearchBenchmark {
    private static final int[] SIZES = {100_000, 1_000_000};
    private static final int CALLS_PER_UE = 4;
    private static final int SEARCHES = 5000;
    private static final int LADDER_OCTETS = 220;
    private static final int BATCH = 20_000;

    private SearchBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("mme-search");
        try (SqliteRecords small = new SqliteRecords(Files.createDirectory(folder.resolve("small")), 1L << 30);
                SqliteRecords large = new SqliteRecords(Files.createDirectory(folder.resolve("large")), 1L << 30)) {
            List<CallTable> tables = List.of(filled(small, SIZES[0]), filled(large, SIZES[1]));
            long[][] nanos = new long[SIZES.length][SEARCHES];
            Random random = new Random(1);
            // The first half warms up, and is overwritten.
            for (int i = 0; i < 2 * SEARCHES; i++) {
                for (int size = 0; size < SIZES.length; size++) {
                    nanos[size][i % SEARCHES] = time(tables.get(size), random.nextInt(SIZES[size] / CALLS_PER_UE));
                }
            }
            Arrays.stream(nanos).forEach(Arrays::sort);
            for (int size = 0; size < SIZES.length; size++) {
                System.out.printf("%,d records: a median of %d us%n", SIZES[size], nanos[size][SEARCHES / 2] / 1000);
            }
            System.out.printf("ratio %.2f%n", (double) nanos[1][SEARCHES / 2] / nanos[0][SEARCHES / 2]);
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    /** Scattered over the range, and all different. */
    private static String ue(int number) {
        return "imsi-00101" + (1_000_000_000 + number * 387_420_489L % 1_000_000_000);
    }

    private static long time(CallTable table, int ue) throws IOException {
        RecordSearch search = new RecordSearch(null, null, UeId.parse(ue(ue)), null, null, null, null, null, null);
        long start = System.nanoTime();
        int found = table.find(search, null, 101, Instant.EPOCH).size();
        long nanos = System.nanoTime() - start;
        if (found != CALLS_PER_UE) {
            throw new IllegalStateException("found " + found + " records");
        }
        return nanos;
    }

    private static CallTable filled(RecordDatabase database, int records) throws IOException {
        CallTable table = new CallTable(database);
        SrvccTarget target = SrvccTarget.utran(Plmn.parse("001-01"), 4660, 2748);
        List<CallTable.Row> rows = new ArrayList<>();
        for (int i = 0; i < records; i++) {
            CallEntry entry = new CallEntry(
                    "2k9x0m4tq1b7c-" + i,
                    ue(i % (records / CALLS_PER_UE)),
                    "ps-to-cs",
                    "cs-only",
                    Instant.ofEpochSecond(1_800_000_000L + i),
                    120,
                    "srvcc-completed",
                    CallResult.COMPLETED,
                    "",
                    false,
                    target,
                    List.of("127.0.0.2:2123"),
                    null,
                    10_000L,
                    0);
            rows.add(new CallTable.Row(entry, new byte[LADDER_OCTETS]));
            if (rows.size() == BATCH) {
                table.write(rows);
                rows.clear();
            }
        }
        return table;
    }
}
