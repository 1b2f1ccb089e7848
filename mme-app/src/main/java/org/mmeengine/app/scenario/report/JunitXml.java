package org.mmeengine.app.scenario.report;

import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.mmeengine.app.scenario.run.Failure;

/** The results as CI servers read them: a test case for each file, named after it, in a class named after its folder. */
final class JunitXml {
    private JunitXml() {}

    static String of(List<Result> results) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "mme scenarios");
            xml.writeAttribute("tests", String.valueOf(results.size()));
            xml.writeAttribute(
                    "failures",
                    String.valueOf(results.stream()
                            .filter(result -> !result.outcome().passed())
                            .count()));
            xml.writeAttribute("errors", "0");
            xml.writeAttribute("skipped", "0");
            xml.writeAttribute(
                    "time", Ladder.seconds(results.stream().map(Result::took).reduce(Duration.ZERO, Duration::plus)));
            for (Result result : results) {
                xml.writeCharacters("\n  ");
                write(xml, result);
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static void write(XMLStreamWriter xml, Result result) throws XMLStreamException {

        xml.writeStartElement("testcase");
        xml.writeAttribute(
                "classname",
                result.folder().isEmpty() ? "scenarios" : result.folder().replace('/', '.'));
        xml.writeAttribute("name", result.fileName());
        xml.writeAttribute("file", result.file());
        xml.writeAttribute("time", Ladder.seconds(result.took()));
        Failure failure = result.outcome().failure();
        if (failure != null) {
            xml.writeStartElement("failure");
            xml.writeAttribute("message", "line " + failure.line() + ": " + failure.problem());
            xml.writeCharacters(TextReport.failure(result).replaceAll("[\\p{C}&&[^\\n]]", "?"));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }
}
