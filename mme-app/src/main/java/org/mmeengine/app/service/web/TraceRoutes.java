package org.mmeengine.app.service.web;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.service.access.AuditLog;
import org.mmeengine.app.service.access.Caller;
import org.mmeengine.app.service.records.Traces;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.PcapWriter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Starts, shows and ends the trace of a UE. A capture holds keys, so each start, end and download is logged. */
@RestController
@RequestMapping("/api/v1/traces")
final class TraceRoutes {
    private final MmeEngine engine;
    private final Traces traces;
    private final AuditLog audit;

    TraceRoutes(MmeEngine engine, Traces traces, AuditLog audit) {
        this.audit = audit;
        this.engine = engine;
        this.traces = traces;
    }

    @GetMapping
    Map<String, List<String>> list() {
        return Map.of("ues", traces.ues());
    }

    @PutMapping("/{ue}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void start(@PathVariable String ue, @RequestAttribute Caller caller) {
        UeId id = Parameters.ue(ue);
        if (!traces.start(id)) {
            throw new Problem(HttpStatus.CONFLICT, Traces.MAX_UES + " UEs are traced already; delete a trace first");
        }
        audit.change(caller, id.masked() + " is traced");
    }

    @DeleteMapping("/{ue}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String ue, @RequestAttribute Caller caller) {
        UeId id = Parameters.ue(ue);
        if (!traces.delete(id)) {
            throw notTraced();
        }
        audit.change(caller, id.masked() + " is no longer traced");
    }

    private static Problem notTraced() {
        return new Problem(HttpStatus.NOT_FOUND, "this UE is not traced");
    }

    @GetMapping("/{ue}")
    Traces.View steps(@PathVariable String ue) {
        return traces.view(Parameters.ue(ue), engine).orElseThrow(TraceRoutes::notTraced);
    }

    @GetMapping("/{ue}/pcap")
    ResponseEntity<byte[]> pcap(@PathVariable String ue, @RequestAttribute Caller caller) throws IOException {
        UeId id = Parameters.ue(ue);
        List<Datagram> datagrams = traces.datagrams(id, engine).orElseThrow(TraceRoutes::notTraced);
        audit.change(caller, "The capture of " + id.masked() + " is downloaded");
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (PcapWriter pcap = new PcapWriter(file)) {
            datagrams.forEach(pcap);
        }
        return ResponseEntity.ok()
                .contentType(new MediaType("application", "vnd.tcpdump.pcap"))
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + id + ".pcap\"")
                .body(file.toByteArray());
    }
}
