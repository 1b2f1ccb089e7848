package org.mmeengine.internal.chart;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads the subset of W3C SCXML that {@code statecharts/README.md} describes, and refuses the rest. */
final class ScxmlReader {
    private static final List<String> WORDS = List.of("on", "if", "sends", "tells", "note", "main");

    private final List<Chart.State> states = new ArrayList<>();
    private final List<Chart.Transition> transitions = new ArrayList<>();

    private ScxmlReader() {}

    static Chart read(String scxml) {
        Element root = parse(scxml);
        allow(root, WORDS, "name", "version");
        ScxmlReader reader = new ScxmlReader();
        children(root).forEach(child -> reader.readState(child, null));
        Chart chart = new Chart(
                root.getAttribute("name"), List.copyOf(reader.states), List.copyOf(reader.transitions), words(root));
        for (Chart.Transition transition : chart.transitions()) {
            // Spring Statemachine would leave and enter the wrong states.
            require(
                    chart.lineage(transition.source()).stream()
                            .skip(1)
                            .noneMatch(around -> around.id().equals(transition.target())),
                    "a transition from " + transition.source() + " to a state around it is not supported");
        }
        return chart;
    }

    private static Element parse(String scxml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            return factory.newDocumentBuilder()
                    .parse(new InputSource(new StringReader(scxml)))
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException | IOException e) {
            throw new IllegalArgumentException("the chart is not XML: " + e.getMessage(), e);
        }
    }

    private void readState(Element element, @Nullable String parent) {
        String id = element.getAttribute("id");
        require(
                Set.of("state", "final").contains(element.getTagName()),
                "<" + element.getTagName() + "> is not supported");
        require(states.stream().noneMatch(state -> state.id().equals(id)), "state " + id + " is defined twice");
        allow(element, List.of("title"), "id", "mme:timeout", "mme:deadline", "mme:rests");
        states.add(new Chart.State(
                id,
                parent,
                element.getTagName().equals("final"),
                element.hasAttribute("mme:rests"),
                optional(element, "mme:timeout"),
                element.hasAttribute("mme:deadline"),
                handlers(element, "onentry"),
                handlers(element, "onexit"),
                element.getAttribute("mme:title")));
        for (Element child : children(element)) {
            switch (child.getTagName()) {
                case "onentry", "onexit" -> allow(child, List.of());
                case "transition" -> readTransition(child, id);
                default -> readState(child, id);
            }
        }
    }

    private void readTransition(Element element, String source) {
        allow(element, WORDS, "event", "cond", "target");
        require(element.hasAttribute("event"), "a transition of " + source + " has no event");
        transitions.add(new Chart.Transition(
                transitions.size(),
                source,
                List.of(element.getAttribute("event").split("\\s+")),
                optional(element, "cond"),
                optional(element, "target"),
                actions(element),
                words(element)));
    }

    private static Map<String, String> words(Element element) {
        return WORDS.stream()
                .filter(word -> element.hasAttribute("mme:" + word))
                .collect(Collectors.toUnmodifiableMap(word -> word, word -> element.getAttribute("mme:" + word)));
    }

    private static List<String> handlers(Element state, String tag) {
        return children(state).stream()
                .filter(child -> child.getTagName().equals(tag))
                .flatMap(child -> actions(child).stream())
                .toList();
    }

    private static List<String> actions(Element element) {
        List<String> names = new ArrayList<>();
        for (Element child : children(element)) {
            require("do".equals(child.getPrefix()), "<" + child.getTagName() + "> is not supported");
            names.add(child.getLocalName());
        }
        return List.copyOf(names);
    }

    private static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    private static @Nullable String optional(Element element, String attribute) {
        return element.hasAttribute(attribute) ? element.getAttribute(attribute) : null;
    }

    private static void allow(Element element, List<String> words, String... attributes) {
        for (int i = 0; i < element.getAttributes().getLength(); i++) {
            String name = element.getAttributes().item(i).getNodeName();
            require(
                    name.startsWith("xmlns")
                            || List.of(attributes).contains(name)
                            || words.stream().anyMatch(word -> name.equals("mme:" + word)),
                    "attribute " + name + " of <" + element.getTagName() + "> is not supported");
        }
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
