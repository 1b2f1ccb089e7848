package org.mmeengine.rig;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The floors of docs/architecture.md, top floor first. {@code room} gives the name under which a package stands there. */
public record Floors(String root, UnaryOperator<String> room, List<Set<String>> floors) {
    /** The uses of a package that is not on a lower floor. It throws for a package that is on none. */
    public List<Dependency> breaches(JavaClasses classes) {
        classes.forEach(this::floor);
        return classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(root))
                .filter(use -> !room(use.getOriginClass()).equals(room(use.getTargetClass()))
                        && floor(use.getOriginClass()) >= floor(use.getTargetClass()))
                .toList();
    }

    private String room(JavaClass type) {
        return room.apply(type.getPackageName().substring(root.length()).replaceFirst("^\\.", ""));
    }

    private int floor(JavaClass type) {
        return IntStream.range(0, floors.size())
                .filter(floor -> floors.get(floor).contains(room(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("give " + type.getPackageName() + " a floor"));
    }
}
