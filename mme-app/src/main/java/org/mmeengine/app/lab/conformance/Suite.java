package org.mmeengine.app.lab.conformance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.mmeengine.internal.check.Names;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** The checks for one kind of node. */
public enum Suite {
    MSC("msc", "MSC server"),
    HRPD("an", "HRPD access node"),
    MME("mme", "MME");

    private final String node;
    private final String title;

    Suite(String node, String title) {
        this.node = node;
        this.title = title;
    }

    /** The kind of node, as the specifications call it. */
    public String title() {
        return title;
    }

    /** The name of the node under test in the files. */
    public String node() {
        return node;
    }

    /** The files by name, in the order in which they run. */
    public Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        String pattern =
                "classpath*:" + Suite.class.getPackageName().replace('.', '/') + "/" + Names.of(this) + "/*.yaml";
        for (Resource file : new PathMatchingResourcePatternResolver().getResources(pattern)) {
            files.put(requireNonNull(file.getFilename()), file.getContentAsByteArray());
        }
        return files;
    }
}
