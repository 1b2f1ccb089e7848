package org.mmeengine.app.lab.scenario.report;

import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

/** The results as CI servers read them: a test case for each file, named after it, in a class named after its folder. */
final class JunitXml {
    private JunitXml() {}

    static String of(List<FileResult> results) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "mme scenarios");
            xml.writeAttribute("tests", String.valueOf(results.size()));
            VerdictCounts tally = VerdictCounts.of(results);
            xml.writeAttribute("failures", String.valueOf(tally.count(RunResult.Verdict.FAILED)));
            xml.writeAttribute("errors", "0");
            xml.writeAttribute("skipped", String.valueOf(tally.count(RunResult.Verdict.SKIPPED)));
            xml.writeAttribute(
                    "time",
                    LadderLayout.seconds(results.stream().map(FileResult::took).reduce(Duration.ZERO, Duration::plus)));
            for (FileResult result : results) {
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

    private static void write(XMLStreamWriter xml, FileResult result) throws XMLStreamException {

        xml.writeStartElement("testcase");
        xml.writeAttribute(
                "classname",
                result.folder().isEmpty() ? "scenarios" : result.folder().replace('/', '.'));
        xml.writeAttribute("name", result.fileName());
        xml.writeAttribute("file", result.file());
        xml.writeAttribute("time", LadderLayout.seconds(result.took()));
        RunResult outcome = result.outcome();
        if (outcome.failure() != null) {
            write(xml, "failure", outcome.failure(), TextReport.failure(result));
        } else if (outcome.skip() != null) {
            write(xml, "skipped", outcome.skip(), TextReport.finding(result, outcome.skip()));
        }
        if (outcome.hasRealNodes()) {
            xml.writeStartElement("system-out");
            xml.writeCharacters(
                    printable(result.title() + "\n" + outcome.scenario().clause() + "\n" + TextReport.unchecked(result)
                            + outcome.met().stream()
                                    .map(met -> "expected: " + met.expected() + "\nactual:   " + met.actual() + "\n")
                                    .collect(Collectors.joining())));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static void write(XMLStreamWriter xml, String element, Failure finding, String text)
            throws XMLStreamException {
        xml.writeStartElement(element);
        xml.writeAttribute("message", printable("line " + finding.line() + ": " + finding.problem()));
        xml.writeCharacters(printable(text));
        xml.writeEndElement();
    }

    private static String printable(String text) {
        return text.replaceAll("[\\p{C}&&[^\\n]]", "?");
    }
}
