# The frame of the OpenAPI document. OpenApi.java adds a route for each command, and the schemas of the engine's records.
openapi: 3.0.3
info:
  title: MME engine for Sv and S101
  version: "1"
  description: >-
    Bytes are hex strings, identities are digit strings, a PLMN is "001-01" and an endpoint is "127.0.0.2:2123".
    A field with no value is left out. Later releases may add events, fields and enum values.
servers: [{url: /}]
security: [{}, {token: []}]
paths:
  /api/v1/ues/{ue}/{command}:
    parameters: [$ref: "#/components/parameters/ue"]
    post:
      tags: [commands]
      responses:
        "202": {description: The engine has taken the command.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/ues/{ue}:
    parameters: [$ref: "#/components/parameters/ue"]
    get:
      tags: [commands]
      operationId: viewUe
      summary: The procedures of a UE, with their states and peers.
      responses:
        "200":
          description: The engine holds something for the UE.
          content: {application/json: {schema: {$ref: "#/components/schemas/UeView"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/events:
    get:
      tags: [events]
      operationId: readEvents
      summary: The events after an id, oldest first.
      parameters:
        - name: after
          in: query
          description: The id of the last event that was read, or 0 for the oldest that is kept.
          schema: {type: integer, format: int64, default: 0}
        - name: wait
          in: query
          description: How long to wait for an event, up to 60s.
          schema: {type: string, example: 5s}
        - name: Last-Event-ID
          in: header
          description: Takes the place of after.
          schema: {type: integer, format: int64}
      responses:
        "200":
          description: A batch or, with Accept text/event-stream, a stream that has one Event in each data line.
          content:
            application/json:
              schema:
                type: object
                required: [events]
                properties:
                  events: {description: Oldest first., type: array, items: {$ref: "#/components/schemas/Event"}}
            text/event-stream: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/peers:
    get:
      tags: [operations]
      operationId: listPeers
      summary: The path state, restart counter and breaker state of each peer.
      responses:
        "200":
          description: The MSCs and access nodes.
          content:
            application/json:
              schema:
                type: object
                required: [peers]
                properties:
                  peers: {description: One for each peer., type: array, items: {$ref: "#/components/schemas/PeerView"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/peers/{peer}/drain:
    parameters: [$ref: "#/components/parameters/peer"]
    post:
      tags: [operations]
      operationId: drainMsc
      summary: Keeps new handovers from an MSC.
      responses: &done
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/peers/{peer}/resume:
    parameters: [$ref: "#/components/parameters/peer"]
    post:
      tags: [operations]
      operationId: resumeMsc
      summary: Lets a drained MSC take handovers again.
      responses: *done
  /api/v1/traces:
    get:
      tags: [operations]
      operationId: listTraces
      summary: The UEs that are traced.
      responses:
        "200":
          description: At most 16 UEs.
          content:
            application/json:
              schema:
                type: object
                required: [ues]
                properties: {ues: {description: Their names., type: array, items: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/traces/{ue}:
    parameters: [$ref: "#/components/parameters/ue"]
    put:
      tags: [operations]
      operationId: startTrace
      summary: Traces a UE from now on.
      responses: *done
    get:
      tags: [operations]
      operationId: viewTrace
      summary: The steps of a traced UE, with no keys.
      responses:
        "200":
          description: The latest steps, oldest first.
          content: {application/json: {schema: {$ref: "#/components/schemas/Trace"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [operations]
      operationId: deleteTrace
      summary: Ends a trace and forgets it.
      responses: *done
  /api/v1/traces/{ue}/pcap:
    parameters: [$ref: "#/components/parameters/ue"]
    get:
      tags: [operations]
      operationId: downloadTrace
      summary: The datagrams of a traced UE, keys included.
      responses:
        "200":
          description: A capture for Wireshark.
          content: {application/vnd.tcpdump.pcap: {schema: {type: string, format: binary}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "The value of mme.api.token, if that is set."}
  parameters:
    ue:
      name: ue
      in: path
      required: true
      schema: {type: string, pattern: "^(imsi|imei|temp)-[0-9]+$", example: imsi-001010123456789}
    peer: {name: peer, in: path, required: true, schema: {type: string, example: "127.0.0.2:2123"}}
  responses:
    Problem:
      description: >-
        400 invalid, 401 or 403 no access, 404 nothing to act on, 409 wrong state, 410 events are gone, 413 too large,
        415 not JSON, 429 overload, 503 shutting down or the interface is off, 504 the engine did not answer.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Problem:
      type: object
      description: RFC 9457.
      required: [status, title]
      properties:
        type: {type: string, description: "Always about:blank."}
        title: {type: string, description: The name of the status.}
        status: {type: integer, description: The HTTP status.}
        detail: {type: string, description: "The cause, for people."}
        field: {type: string, description: "The field at fault, such as bearers[1].qci."}
        state: {type: string, description: The state that the command does not fit.}
        reason: {type: string, enum: [fell-behind, restarted], description: Why events are gone.}
        oldestId: {type: integer, format: int64, description: The oldest event that is kept.}
    Trace:
      type: object
      required: [steps, dropped]
      properties:
        dropped: {type: integer, format: int64, description: Earlier steps that are no longer kept.}
        steps:
          description: Oldest first.
          type: array
          items:
            type: object
            required: [time, kind, name]
            properties:
              time: {type: string, format: date-time, description: When it happened.}
              kind: {type: string, enum: [command, refusal, event, message, transition], description: What happened.}
              name: {type: string, description: "The command, event, message or statechart."}
              detail: {type: string, description: For people.}
              from: {type: string, description: "The source of a message, or the state before a transition."}
              to: {type: string, description: "The destination of a message, or the state after a transition."}
              transition: {type: integer, description: "Its place in the statechart's file, from 0."}
    Event:
      discriminator: {propertyName: type}
