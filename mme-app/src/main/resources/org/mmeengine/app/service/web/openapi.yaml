# The frame of the OpenAPI document. OpenApi.java adds a route for each command, and the schemas of the engine's records.
openapi: 3.0.3
info:
  title: MME engine for Sv and S101
  version: "1"
  description: >-
    Bytes are hex strings, identities are digit strings, a PLMN is "001-01" and an endpoint is "127.0.0.2:2123".
    A field with no value is left out. Later releases may add events, fields and enum values, so
    x-extensible-enum lists the values that are sent today.
servers: [{url: /}]
security: [{}, {token: []}]
paths:
  /api/v1/ues/{ue}/{command}:
    parameters: [$ref: "#/components/parameters/ue"]
    post:
      tags: [commands]
      parameters: [$ref: "#/components/parameters/attempt", $ref: "#/components/parameters/idempotencyKey"]
      responses:
        "202":
          description: The engine has taken the command.
          content: {application/json: {schema: {$ref: "#/components/schemas/Accepted"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/ues:
    get:
      tags: [commands]
      operationId: listUes
      summary: A page of the UEs that the engine holds. Paging gives each UE once, while others come and go.
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
        - {name: after, in: query, description: The next of the page before., schema: {type: string}}
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [ues]
                properties:
                  ues: {description: In a fixed order., type: array, items: {$ref: "#/components/schemas/UeView"}}
                  next: {description: "The cursor for the next page, if there is one.", type: string}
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
          description: >-
            The id of the last event that was read, 0 for the oldest that is kept, or latest for those from now on.
            A named reader confirms all up to it, and without it reads on from its last confirmation.
          schema: {type: string}
        - {name: ue, in: query, description: Only the events of this UE., schema: {$ref: "#/components/schemas/Ue"}}
        - name: consumer
          in: query
          description: Makes this a named reader, for which the service keeps every event until it is confirmed.
          schema: {$ref: "#/components/schemas/ConsumerName"}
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
                  lastId:
                    description: With after=latest or ue, the after of the next request.
                    type: integer
                    format: int64
            text/event-stream: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/consumers:
    get:
      tags: [events]
      operationId: listConsumers
      summary: The named readers, with their lag.
      responses:
        "200":
          description: At most 64 readers.
          content:
            application/json:
              schema:
                type: object
                required: [consumers]
                properties:
                  consumers: {description: By name., type: array, items: {$ref: "#/components/schemas/Consumer"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/consumers/{name}:
    parameters: [{name: name, in: path, required: true, schema: {$ref: "#/components/schemas/ConsumerName"}}]
    put:
      tags: [events]
      operationId: confirmEvents
      summary: Confirms events for a named reader, which is made if it is new.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [after]
              additionalProperties: false
              properties:
                after: {description: The id of the last event that the reader has dealt with., type: integer, format: int64}
      responses: &done
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [events]
      operationId: deleteConsumer
      summary: Forgets a named reader, which then holds no events back.
      responses: *done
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
      responses: *done
  /api/v1/peers/{peer}/resume:
    parameters: [$ref: "#/components/parameters/peer"]
    post:
      tags: [operations]
      operationId: resumeMsc
      summary: Lets a drained MSC take handovers again.
      responses: *done
  /api/v1/reload:
    post:
      tags: [operations]
      operationId: reload
      summary: Reads the settings again and takes their peers, DNS, trusted networks, tokens and certificates, all or nothing.
      responses:
        "200":
          description: The engine has the new settings.
          content:
            application/json:
              schema:
                type: object
                required: [changes]
                properties: {changes: {description: "What changed, for people.", type: array, items: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/selection:
    get:
      tags: [operations]
      operationId: explainSelection
      summary: The MSCs that a handover would get, in order, and why. It starts no call.
      parameters:
        - {name: ue, in: query, required: true, schema: {type: string, example: imsi-001010123456789}}
        - {name: plmn, in: query, required: true, schema: {type: string, example: "001-01"}}
        - {name: lac, in: query, required: true, schema: {type: integer, example: 4660}}
        - {name: rac, in: query, schema: {type: integer}}
        - {name: rncId, in: query, description: Give this or cellId., schema: {type: integer, example: 2748}}
        - {name: cellId, in: query, schema: {type: integer}}
      responses:
        "200":
          description: The choice as it would be made now.
          content: {application/json: {schema: {$ref: "#/components/schemas/Selection"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/attempts:
    get:
      tags: [operations]
      operationId: searchAttempts
      summary: The call records of attempts that have ended, newest first.
      parameters:
        - &ofUe {name: ue, in: query, description: Only those of this UE., schema: {type: string}}
        - &ofOutcome
          name: outcome
          in: query
          description: The type of the outcome's event, an outcome as the summary counts it or, for every failure and each call that IMS refused, failed.
          schema: {type: string, example: srvcc-failed}
        - &ofPeer {name: peer, in: query, description: "Only those that tried this peer, by address or name.", schema: {type: string}}
        - {name: limit, in: query, description: "The size of a page. As CSV, all records come unless it is given.", schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
        - &since {name: since, in: query, description: Only those that began at this time or later., schema: {type: string, format: date-time}}
        - &until {name: until, in: query, description: Only those that began before this time., schema: {type: string, format: date-time}}
        - &ofLac {name: lac, in: query, description: Only those whose target has this LAC., schema: {type: integer, minimum: 0, maximum: 65535}}
        - &ofReason {name: reason, in: query, description: Only those that failed for this reason., schema: {type: string, example: timeout}}
        - &ofCause {name: cause, in: query, description: Only those whose outcome has this GTP cause., schema: {type: integer, minimum: 0, maximum: 255}}
        - &ofSrvccCause {name: srvccCause, in: query, description: Only those whose outcome has this SRVCC cause., schema: {type: integer, minimum: 0, maximum: 255}}
        - {name: after, in: query, description: The next of the page before., schema: {type: string}}
      responses:
        "200":
          description: The records, without their steps.
          content:
            application/json:
              schema:
                type: object
                required: [attempts]
                properties:
                  attempts: {description: Newest first., type: array, items: {$ref: "#/components/schemas/CallRecord"}}
                  next: {type: string, description: The after of the next page. Absent on the last.}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/summary:
    get:
      tags: [operations]
      operationId: summariseAttempts
      summary: The groups and findings of the call records that a search finds.
      parameters:
        - {name: by, in: query, description: "What to group by: some of peer, lac, procedure, variant, outcome, reason, cause, ue, day, hour and minute.", schema: {type: string, default: peer, example: "peer,lac"}}
        - *since
        - *until
        - *ofUe
        - *ofPeer
        - *ofLac
        - *ofOutcome
        - *ofReason
        - *ofCause
        - *ofSrvccCause
      responses:
        "200":
          description: The summary, as mme analyse gives it. The CSV has the groups alone.
          content:
            application/json:
              schema:
                type: object
                required: [calls, outcomes, groups, findings]
                properties:
                  calls: {type: integer, format: int64, description: How many records fit.}
                  outcomes: {type: object, additionalProperties: {type: integer, format: int64}, description: How many of them had each outcome.}
                  successPercent: {type: number, description: "The share that completed, without those that were cancelled."}
                  groups: {type: array, items: {type: object}, description: "Each has its values of by, and its calls, outcomes, retransmissions and responseMillis."}
                  causes: {type: array, items: {type: object}, description: "The ways in which calls did not complete, each with its text, calls and exampleId."}
                  findings: {type: array, items: {type: object}, description: "Each names the narrowest group that explains a kind of trouble, in its text and in fields. exampleId is an attempt."}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/attempts/{attempt}:
    parameters: [{name: attempt, in: path, required: true, schema: {type: string}}]
    get:
      tags: [operations]
      operationId: viewAttempt
      summary: The call record of an attempt, with its ladder. The attempt may still be open.
      responses:
        "200":
          description: The record, with no keys and no containers.
          content: {application/json: {schema: {$ref: "#/components/schemas/CallRecord"}}}
        default: {$ref: "#/components/responses/Problem"}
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
  /api/v1/status:
    get:
      tags: [operations]
      operationId: viewStatus
      summary: The service's role, start and runtime, and the state of its store.
      responses:
        "200":
          description: The status.
          content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "A token of mme.api.tokens whose role covers the route, or mme.api.token, if any is set."}
  parameters:
    ue:
      name: ue
      in: path
      required: true
      schema: {$ref: "#/components/schemas/Ue"}
    attempt:
      name: attempt
      in: query
      description: The attempt that the command is meant for. If the UE's open attempt is another, nothing is done.
      schema: {type: string}
    idempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        1 to 255 characters of printable ASCII, bare or in quotes, such as a UUID. The same key and request again get
        the first answer, and have no second effect.
      schema: {type: string}
    peer: {name: peer, in: path, required: true, description: The MSC's address or name., schema: {type: string, example: "127.0.0.2:2123"}}
  responses:
    Problem:
      description: >-
        400 invalid, 401 or 403 no access, 404 nothing to act on, 408 the body is too slow,
        409 wrong state or attempt, 410 events are gone or
        the cursor is stale, 413 too large, 415 not JSON, 422 the idempotency key is another request's, 429 overload,
        503 shutting down, the store holds it or the interface is off, 504 the engine did not answer.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Ue: {type: string, pattern: "^(imsi|imei|temp)-[0-9]+$", example: imsi-001010123456789}
    ConsumerName: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$", example: mme-1}
    Accepted:
      type: object
      properties:
        attempt: {type: string, description: "The attempt that the command opened or reached, if any."}
    Status:
      type: object
      required: [role, started, runtime, store]
      properties:
        role: {type: string, description: "active; or standby, while one of a pair waits for its address."}
        started: {type: string, format: date-time, description: When the service started.}
        runtime: {type: string, description: "What runs the statecharts now: spring or compiled."}
        restartCounter: {type: integer, description: The one that the peers are told. A standby has none.}
        hasStandby: {type: boolean, description: "On the active one of a pair: whether its standby reports to their database."}
        store:
          type: string
          description: >-
            none without mme.durable. Otherwise working; or, once the store has failed, behind while calls go on from
            memory, or held while they wait for it.
    Consumer:
      type: object
      required: [name, after, lag, live]
      properties:
        name: {type: string, description: The reader's name.}
        after: {type: integer, format: int64, description: The id of the last event that it has confirmed.}
        lag: {type: integer, format: int64, description: The number of events after that one.}
        live: {type: boolean, description: "Whether it holds events back; false after mme.api.consumer-timeout of silence."}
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
        reason: {type: string, enum: [fell-behind, restarted], description: Why the id or cursor is stale.}
        needsRestart: {type: array, items: {type: string}, description: The changed settings that a reload cannot take.}
        oldestId: {type: integer, format: int64, description: The oldest event that is kept.}
    Trace:
      type: object
      required: [steps, dropped]
      properties:
        dropped: {type: integer, format: int64, description: Earlier steps that are no longer kept.}
        steps: &steps
          description: Oldest first.
          type: array
          items:
            type: object
            required: [time, kind, name]
            properties:
              time: {type: string, format: date-time, description: When it happened.}
              kind: {type: string, enum: [command, refusal, event, message, transition, restart], description: What happened.}
              name: {type: string, description: "The command, event, message or statechart."}
              detail: {type: string, description: For people.}
              from: {type: string, description: "The source of a message, or the state before a transition."}
              to: {type: string, description: "The destination of a message, or the state after a transition."}
              transition: {type: integer, description: "Its place in the statechart's file, from 0."}
              cause: {type: integer, description: Its GTP cause (TS 29.274 8.4).}
              srvccCause: {type: integer, description: Its SRVCC cause (TS 29.280 6.7).}
              repeated: {type: boolean, description: True for a message that was sent or received before.}
              failed: {type: boolean, description: True for an outcome that is a failure.}
    CallRecord:
      type: object
      required: [attempt, ue, procedure, variant, started, peers]
      properties:
        attempt: {type: string, description: "The attempt's id, as in its events and its log line."}
        ue: {type: string, description: The UE.}
        procedure: {type: string, description: "Such as ps-to-cs, as in the metrics."}
        variant: {type: string, description: "Such as cs-only or emergency, as in the metrics."}
        started: {type: string, format: date-time, description: When the attempt began.}
        durationMillis: {type: integer, format: int64, description: From the start to the outcome. Absent while it is open.}
        outcome: {type: string, description: The type of the outcome's event. Absent while it is open.}
        failed: {type: boolean, description: "True if the outcome is a failure, as is a completion whose call IMS refused."}
        reason: {type: string, description: Why it failed.}
        cause: {type: integer, description: The outcome's GTP cause.}
        srvccCause: {type: integer, description: "The outcome's SRVCC cause. With a completion, that of a failure in IMS."}
        detail: {type: string, description: "The reason and the causes by name, for people."}
        completedLate: {type: boolean, description: True if srvcc-completed-late followed the outcome.}
        target: {type: object, description: The target of start-srvcc.}
        peers: {type: array, items: {type: string}, description: "The peers that were tried, in order."}
        peerName: {type: string, description: "The name of the last of them, if it had one."}
        steps: *steps
        dropped: {type: integer, format: int64, description: Steps from the middle of a long ladder that are not kept.}
    AnyEvent:
      type: object
      description: What every event has. A client reads an event of a later release as this, and goes on after its id.
      required: [id, type, time]
      properties:
        id: {type: integer, format: int64, description: Rises by one with each event.}
        type: {type: string, description: The kind of event.}
        time: {type: string, format: date-time, description: "When it happened, in UTC."}
    Event:
      discriminator: {propertyName: type}
