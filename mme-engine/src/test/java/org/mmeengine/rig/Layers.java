package org.mmeengine.rig;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The layers of docs/architecture.md, top layer first. {@code name} gives the name under which a package stands there. */
public record Layers(String root, UnaryOperator<String> name, List<Set<String>> layers) {
    /** The uses of a package that is not in a lower layer. It throws for a package that is in none. */
    public List<Dependency> breaches(JavaClasses classes) {
        classes.forEach(this::layer);
        return classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(root))
                .filter(use -> !name(use.getOriginClass()).equals(name(use.getTargetClass()))
                        && layer(use.getOriginClass()) >= layer(use.getTargetClass()))
                .toList();
    }

    private String name(JavaClass type) {
        return name.apply(type.getPackageName().substring(root.length()).replaceFirst("^\\.", ""));
    }

    private int layer(JavaClass type) {
        return IntStream.range(0, layers.size())
                .filter(layer -> layers.get(layer).contains(name(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("give " + type.getPackageName() + " a layer"));
    }
}
