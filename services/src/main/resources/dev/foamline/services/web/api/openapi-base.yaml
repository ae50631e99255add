# The part of /openapi.yaml that is written by hand. OpenApiDocument adds the lists with their plain routes by id, and
# a schema for every record. It replaces these keys:
#   x-enum      The names in a registry.
#   x-extends   A generated schema, with these properties added or described. All are required.
openapi: 3.1.0
info:
  title: Foamline
  version: "1"
  description: >-
    Numbers are SI, temperatures in kelvin and durations in seconds. Times are ISO 8601. A missing value is null,
    and so is a number that is not finite. The symbol unknown stands for one that a later version wrote.
    Records carry every field of their Avro schema, and a later version may add fields.
    x-role is the least role that may call a route, and is viewer where none is given.
    A server with no accounts asks for no credentials. What a POST stores shows in the lists a moment later.
security: [{token: []}, {session: []}]
paths:
  /health:
    get:
      summary: Whether events are being processed. Without an account, only the status
      x-role: none
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /api/panels/{id}:
    get:
      summary: A panel's verdict, with its newest 1000 results, oldest first
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: The panel
          content: {application/json: {schema: {$ref: "#/components/schemas/Panel"}}}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/certificates/{id}:
    get:
      summary: A lot's certificate of analysis
      parameters:
        - $ref: "#/components/parameters/units"
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: It was found
          content:
            application/pdf: {}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/alerts/{id}:
    get:
      summary: One alert. Its field held names up to 1000 panels that its failure still holds
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/AlertDetails"}}}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/instruments:
    get:
      summary: How each instrument stands
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [instruments], properties: {instruments: {type: array, items: {$ref: "#/components/schemas/Instrument"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/agents:
    get:
      summary: The latest heartbeat of each agent that was heard in the last week
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [agents], properties: {agents: {type: array, items: {$ref: "#/components/schemas/Agent"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/plant:
    get:
      summary: Lines, instruments, every version of the limits, and how each receiver stands
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/Plant"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/search:
    get:
      summary: Panels, lots, charts and studies by part of their id
      parameters:
        - {name: q, in: query, required: true, schema: {type: string}}
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/IdSearch"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/exports/{kind}:
    get:
      summary: A whole list for a spreadsheet. It takes the filters of that list
      parameters:
        - $ref: "#/components/parameters/units"
        - {name: kind, in: path, required: true, schema: {enum: [panels.csv, samples.csv, lots.csv, conductivity.csv, alerts.csv, audit.csv]}}
      responses:
        "200":
          description: It was found
          content:
            text/csv: {}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /metrics:
    get:
      summary: Counts for Prometheus
      responses:
        "200":
          description: It was found
          content:
            text/plain: {}
        default: {$ref: "#/components/responses/Error"}
  /api/panels/release:
    post:
      summary: Release panels. If one is unknown, none is changed
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Decision"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Actions"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/panels/scrap:
    post:
      summary: Scrap panels. If one is unknown, none is changed
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Decision"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Actions"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/panels/hold:
    post:
      summary: Hold panels. If one is unknown, none is changed
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Decision"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Actions"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/alerts/acknowledge:
    post:
      summary: Take alerts in hand, which stops their escalation
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Answer"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Actions"}}}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/alerts/shelve:
    post:
      summary: Set alerts aside for a time
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Answer"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Actions"}}}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/alerts/clear:
    post:
      summary: Close alerts
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Answer"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Actions"}}}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/measurements:
    post:
      summary: Add one measured value. The answer names it as measurement
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Value"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Entered"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/baselines:
    post:
      summary: Start a control chart afresh
      x-role: engineer
      requestBody: {$ref: "#/components/requestBodies/Baseline"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Action"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/replays:
    get:
      summary: This server's replays, newest first
      responses:
        "200":
          description: All of them
          content: {application/json: {schema: {type: object, required: [replays], properties: {replays: {type: array, items: {$ref: "#/components/schemas/Replay"}}}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      summary: Start a replay. It returns at once
      x-role: engineer
      requestBody: {$ref: "#/components/requestBodies/Replay"}
      responses:
        "200": {$ref: "#/components/responses/Replay"}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/replays/{id}:
    get:
      summary: How far a replay has got, and its totals
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200": {$ref: "#/components/responses/Replay"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/replays/{id}/differences:
    get:
      summary: What a replay finds otherwise than live. Empty until it is done
      parameters:
        - $ref: "#/components/parameters/id"
        - {name: kind, in: query, schema: {enum: [changed, dispositions, moved], default: changed}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: One page
          content: {application/json: {schema: {$ref: "#/components/schemas/ReplayDifferences"}}}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/replays/{id}/report.csv:
    get:
      summary: Every difference, for a spreadsheet
      parameters:
        - $ref: "#/components/parameters/units"
        - $ref: "#/components/parameters/id"
      responses:
        "200": {description: The report, content: {text/csv: {}}}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/replays/{id}/resume:
    post:
      summary: Go on with a replay that was interrupted or has failed
      x-role: engineer
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200": {$ref: "#/components/responses/Replay"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/replays/{id}/apply:
    post:
      summary: Record a replay's overrides as events, so that live results follow
      x-role: engineer
      parameters:
        - $ref: "#/components/parameters/id"
      requestBody: {$ref: "#/components/requestBodies/Approval"}
      responses:
        "200": {$ref: "#/components/responses/Replay"}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/replays/{id}/delete:
    post:
      summary: Stop a replay, and delete its topics and its report
      x-role: engineer
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200": {$ref: "#/components/responses/Replay"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/login:
    post:
      summary: Begin a session of 12 hours, which a cookie carries
      x-role: none
      security: []
      requestBody: {$ref: "#/components/requestBodies/Login"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {type: object}}}
        "400": {$ref: "#/components/responses/Error"}
        "401": {$ref: "#/components/responses/Error"}
        "429": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/logout:
    post:
      summary: End the session
      x-role: none
      security: []
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {type: object}}}
        default: {$ref: "#/components/responses/Error"}
  /api/imports/{kind}:
    post:
      summary: Store a whole file. The same file twice counts once; with other settings it corrects the first
      x-role: operator
      parameters:
        - {name: kind, in: path, required: true, schema: {x-enum: import-kinds}}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Imported"}}}
        "400": {$ref: "#/components/responses/Error"}
        "413": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/previews/{kind}:
    post:
      summary: Read a file as an import would, and store nothing
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/units"
        - {name: kind, in: path, required: true, schema: {x-enum: import-kinds}}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Imported"}}}
        "400": {$ref: "#/components/responses/Error"}
        "413": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/tests:
    post:
      summary: Name the next test on an instrument, or correct one result or the tests of a period
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf: [{required: [instrument]}, {required: [result]}]
              description: Also takes the other flags that describe a specimen or its ageing study, without their dashes
              properties:
                instrument: {type: string, description: As in a result's provenance}
                known: {type: boolean, default: false, description: "Refuse an instrument that is not known, in place of a warning"}
                result: {type: string, description: The id of the one result to correct. With it a reason is needed}
                preview: {type: boolean, default: false, description: Only say what would change. It needs no reason}
                from: {type: string, format: date-time, description: "Corrects every test of the period, and needs a reason. Without it, the name waits for one test"}
                until: {type: string, format: date-time, description: At most 31 days later}
                for: {type: string, default: 1h, description: In place of until}
                rule: {type: string, description: Only for a new test on a rig that an agent reads}
                end: {type: boolean, description: "Ends the test on such a rig, in place of naming one"}
                by: {$ref: "#/components/schemas/By"}
                reason: {type: string}
                panel: {type: string}
                line: {type: string}
                product: {type: string}
                thickness: {type: [string, number], examples: [50mm]}
      responses:
        "200":
          description: The event that was stored, with what it changes
          content: {application/json: {schema: {anyOf: [{$ref: "#/components/schemas/ActionWithChanges"}, {$ref: "#/components/schemas/Changes"}]}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/waiting-names:
    get:
      summary: The names that no test has taken yet, newest first
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [names], properties: {names: {type: array, items: {$ref: "#/components/schemas/WaitingName"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/waiting-names/cancel:
    post:
      summary: Cancel a name that waits for a test
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [name]
              properties:
                name: {type: string, description: Its id}
                by: {$ref: "#/components/schemas/By"}
                reason: {type: string}
      responses:
        "200":
          description: The event that was stored
          content: {application/json: {schema: {$ref: "#/components/schemas/Action"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/unplaced:
    get:
      summary: Results under an id that no line announced, and tests that name no panel. The newest 200 of each
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [unplaced], properties: {unplaced: {type: array, items: {$ref: "#/components/schemas/Unplaced"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/assignments:
    post:
      summary: Move results to the panel that they belong to
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [panel]
              properties:
                result: {type: string, description: "One result, as /api/unplaced or a verdict names it"}
                from: {type: string, description: In place of result. All that is filed under this panel id}
                panel: {type: string}
                preview: {type: boolean, default: false, description: Only say what would change. It needs no reason}
                by: {$ref: "#/components/schemas/By"}
                reason: {type: string}
      responses:
        "200":
          description: What moves
          content: {application/json: {schema: {$ref: "#/components/schemas/Assigned"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/panels/accept:
    post:
      summary: Let panels be judged in spite of their doubts
      x-role: engineer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [panels, reason]
              properties:
                panels: {type: [array, string], items: {type: string}}
                doubts: {type: [array, string], items: {type: string}, description: "Each as KIND/ABOUT, such as STUCK/hfm-1/log-7/1. Default: all that stand"}
                by: {$ref: "#/components/schemas/By"}
                reason: {type: string}
      responses:
        "200":
          description: The events that were stored
          content: {application/json: {schema: {$ref: "#/components/schemas/Accepted"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/curves/{id}:
    get:
      summary: One curve
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/at"
      responses:
        "200":
          description: It was found
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Curve"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/curve-comparison:
    get:
      summary: A curve less a reference, with 95 % intervals
      parameters:
        - {name: reference, in: query, required: true, schema: {type: string}}
        - {name: curve, in: query, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/at"
      responses:
        "200":
          description: It was found
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Comparison"}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/pinned-curves/{id}:
    get:
      summary: A curve as YAML, to pin in a product's limit
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: It was found
          content:
            text/plain: {}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/plots/{kind}/{id}:
    get:
      summary: A result's data and fit
      parameters:
        - $ref: "#/components/parameters/units"
        - {name: kind, in: path, required: true, schema: {enum: [ageing, shrinkage, curves, lab-results]}}
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: It was found
          content:
            image/svg+xml: {}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/reports/ageing/{id}:
    get:
      summary: A study's test report
      parameters:
        - $ref: "#/components/parameters/units"
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: It was found
          content:
            application/pdf: {}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/gauge-points:
    post:
      summary: Add a gauge point, or correct the one on the same day and place. The answer names it as measurement
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [panel, width, thickness, day, shrinkage]
              properties:
                by: {type: string, description: "For the audit trail, if the server has no accounts"}
                panel: {type: string}
                line: {type: string}
                product: {type: string}
                width: {type: [string, number]}
                thickness: {type: [string, number]}
                length: {type: [string, number]}
                y: {type: [string, number]}
                z: {type: [string, number]}
                shrinkage: {type: [string, number]}
                day: {type: number}
                point: {type: string, description: In place of y and z, examples: [L1-T2]}
      responses:
        "200":
          description: It is stored
          content: {application/json: {schema: {$ref: "#/components/schemas/Entered"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/retractions:
    post:
      summary: Take a measurement, a conductivity result or a whole source back
      x-role: engineer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [measurement, reason]
              properties:
                measurement: {type: string}
                by: {$ref: "#/components/schemas/By"}
                reason: {type: string}
                undo: {type: boolean, default: false}
      responses:
        "200":
          description: It is stored
          content: {application/json: {schema: {$ref: "#/components/schemas/Action"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/materials:
    get:
      summary: The catalogue, with each product as it is measured now
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [materials], properties: {materials: {type: array, items: {$ref: "#/components/schemas/Material"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/design/{kind}:
    get:
      summary: Design, and store nothing. An impossible requirement gets 400
      parameters:
        - {name: kind, in: path, required: true, schema: {x-enum: design-kinds}}
        - {name: settings, in: query, style: form, explode: true, schema: {type: object}, description: The flags of foamline design KIND without their dashes}
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/DesignAnswer"}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/design-plots/{kind}:
    get:
      summary: That design's plots
      parameters:
        - $ref: "#/components/parameters/units"
        - {name: kind, in: path, required: true, schema: {x-enum: design-kinds}}
        - {name: settings, in: query, style: form, explode: true, schema: {type: object}, description: The flags of foamline design KIND without their dashes}
      responses:
        "200":
          description: It was found
          content:
            image/svg+xml: {}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/designs:
    post:
      summary: Save a design with the sizes that it has now, in place of any of that name
      x-role: engineer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [name, kind]
              properties:
                name: {type: string}
                kind: {type: string}
                settings: {type: object, examples: [{product: pir-50}]}
                by: {$ref: "#/components/schemas/By"}
                reason: {type: string, maxLength: 2000}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/DesignAnswer"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/design-deletions:
    post:
      summary: Delete a saved design
      x-role: engineer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [name, reason]
              properties:
                name: {type: string}
                by: {$ref: "#/components/schemas/By"}
                reason: {type: string, maxLength: 2000}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Action"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/lines:
    get:
      summary: How each line stands, as its wall display shows it
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [lines], properties: {lines: {type: array, items: {$ref: "#/components/schemas/LineStatus"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/due-tests:
    get:
      summary: The retests, samples, check standards and calibrations that are due, most urgent first
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [tests], properties: {tests: {type: array, items: {$ref: "#/components/schemas/DueTest"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/setup:
    get:
      summary: The checklist for a new plant
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [steps], properties: {steps: {type: array, items: {$ref: "#/components/schemas/SetupStep"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/explore:
    get:
      summary: The samples of one property over any range, with their histogram, capability and notes
      parameters:
        - {name: property, in: query, required: true, schema: {type: string}}
        - {name: line, in: query, schema: {type: string}}
        - {name: product, in: query, schema: {type: string}}
        - {name: instrument, in: query, schema: {type: string}}
        - $ref: "#/components/parameters/shift"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - {name: by, in: query, schema: {enum: [line, product, shift, instrument], default: line}}
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/ExploredSamples"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/causes:
    get:
      summary: Panels by the cause code of their decision, and failed samples by property
      parameters:
        - {name: line, in: query, schema: {type: string}}
        - {name: product, in: query, schema: {type: string}}
        - $ref: "#/components/parameters/shift"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/CauseCounts"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/panel-conditions/{id}:
    get:
      summary: The signals and material lots with which a panel was made, and its prediction
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/PanelConditions"}}}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/prediction-records:
    get:
      summary: For each property on a line with signals, its model and how the predictions did against later samples
      parameters:
        - {name: line, in: query, schema: {type: string}, description: "Default: all"}
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [records], properties: {records: {type: array, items: {$ref: "#/components/schemas/PredictionRecord"}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/changes:
    get:
      summary: The signals and lots in which a panel, or a chart's latest signal, differs from the good period before
      parameters:
        - {name: panel, in: query, schema: {type: string}, description: "Give this or a chart"}
        - {name: property, in: query, schema: {type: string}, description: "With a panel. Default: one that it failed, or is predicted to fail"}
        - {name: chart, in: query, schema: {type: string}, description: "The id of a control chart"}
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/ProcessChanges"}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/genealogy:
    get:
      summary: The production lots that a material's lot went into, or the material lots of a production lot
      parameters:
        - {name: material-lot, in: query, schema: {type: string}, description: "Give this or a lot"}
        - {name: material, in: query, schema: {type: string}, description: "With a material lot, if several materials have one of that name"}
        - {name: lot, in: query, schema: {type: string}, description: "A production lot"}
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [uses], properties: {uses: {type: array, items: {$ref: "#/components/schemas/MaterialUse"}}}}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/shift:
    get:
      summary: One shift's production and handover notes
      parameters:
        - {name: at, in: query, schema: {type: string}, description: "A time in the shift. With a date alone, the first shift that begins on it. Default: now"}
        - {name: line, in: query, schema: {type: string}}
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {$ref: "#/components/schemas/ShiftSummary"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/reports/shift:
    get:
      summary: The report on one shift
      parameters:
        - {name: at, in: query, schema: {type: string}, description: "A time in the shift. With a date alone, the first shift that begins on it. Default: now"}
        - {name: line, in: query, schema: {type: string}}
        - $ref: "#/components/parameters/units"
      responses:
        "200":
          description: It was found
          content: {application/pdf: {}}
        default: {$ref: "#/components/responses/Error"}
  /api/reports/month:
    get:
      summary: The report on one month
      parameters:
        - {name: month, in: query, required: true, schema: {type: string}, description: "Such as 2026-03"}
        - {name: line, in: query, schema: {type: string}}
        - {name: product, in: query, schema: {type: string}}
        - $ref: "#/components/parameters/shift"
        - $ref: "#/components/parameters/units"
      responses:
        "200":
          description: It was found
          content: {application/pdf: {}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/notes:
    post:
      summary: Write a note on a sample
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [panel, property, reason]
              properties:
                panel: {type: string}
                property: {type: string}
                reason: {type: string, description: "The note, in up to 2000 characters"}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/WrittenNote"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/handover-notes:
    post:
      summary: Write a note for the next shift
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [reason]
              properties:
                at: {type: string, description: "A time in the shift. With a date alone, the first shift that begins on it. Default: now"}
                line: {type: string}
                reason: {type: string, description: "The note, in up to 2000 characters"}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/WrittenNote"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/decisions:
    post:
      summary: Release, hold or scrap all the panels that match a filter, up to 100,000. Scrapped panels stay so
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [disposition, filter]
              properties:
                disposition: {enum: [released, held, scrapped]}
                filter: {type: object, description: The filters of /api/panels, examples: [{lot: line-1/pir-50/2026-03-02}]}
                preview: {type: boolean, description: "Only say what would change"}
                selection: {type: string, description: "From a preview. Later panels are then left out, and any other change gives 409"}
                failed: {enum: [include, leave], description: Needed to release a selection that has failed panels}
                cause: {type: string, description: "One of the plant's cause codes"}
                action: {type: string, description: "One of its action codes"}
                reason: {type: string, description: "Needed unless it is a preview"}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Selection"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/retests:
    post:
      summary: Order a retest of a panel's failures, as far as its limits allow one
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [panel, reason]
              properties:
                panel: {type: string}
                property: {type: string, description: "Default: all that can be retested"}
                reason: {type: string, maxLength: 2000}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Actions"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/measurement-edits:
    post:
      summary: Replace a typed value. The new one has a new id
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [panel, measurement, value, reason]
              properties:
                panel: {type: string}
                measurement: {type: string}
                value: {type: [string, number]}
                temperature: {type: [string, number]}
                reason: {type: string, maxLength: 2000}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Entered"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/columns/{kind}:
    post:
      summary: List a file's columns, each with the role and the unit that it seems to have
      x-role: operator
      parameters:
        - {name: kind, in: path, required: true, schema: {x-enum: import-kinds}}
        - $ref: "#/components/parameters/units"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/Columns"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/plant/export:
    get:
      summary: The present settings as a plant file, without the receivers of alerts
      responses:
        "200":
          description: It was found
          content: {application/yaml: {}}
        default: {$ref: "#/components/responses/Error"}
  /api/plant/site:
    post:
      summary: Replace the settings that are given, as the plant file writes them
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              properties:
                zone: {type: string}
                units: {enum: [si, us]}
                lines: {type: array}
                shifts: {type: array}
                cause-codes: {type: array}
                action-codes: {type: array}
                version: {type: integer, description: "The version that the caller has seen. If there is a later one, the answer is 409"}
                reason: {type: string, maxLength: 2000}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/PlantChanges"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/plant/products:
    post:
      summary: Add a product, or give one a new version of all its limits
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [product]
              properties:
                product: {type: object, examples: [{id: pir-50, limits: {conductivity: {max: 23mW/mK}}}]}
                version: {type: integer, description: "The version that the caller has seen. If there is a later one, the answer is 409"}
                reason: {type: string, maxLength: 2000}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/PlantChanges"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/plant/instruments:
    post:
      summary: Add, replace or remove an instrument
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [instrument]
              properties:
                instrument: {type: object, examples: [{id: hfm-1, line: line-1, check-every: 1d}]}
                remove: {type: boolean}
                version: {type: integer, description: "The version that the caller has seen. If there is a later one, the answer is 409"}
                reason: {type: string, maxLength: 2000}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/PlantChanges"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/plant/calibrations:
    post:
      summary: Add a calibration, or replace the one of the same id. Results that it covers are computed again
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [instrument, calibration]
              properties:
                instrument: {type: string}
                calibration: {type: object, examples: [{id: spring, valid-until: "2027-03-01"}]}
                reason: {type: string, maxLength: 2000}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/PlantChanges"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/plant/log-mappings:
    post:
      summary: Remember how an instrument's logs are laid out, or with no log, forget it
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [instrument]
              properties:
                instrument: {type: string}
                log: {type: object, examples: [{column: {t_hot: T oben}, unit: {t_hot: C}}]}
                reason: {type: string, maxLength: 2000}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/PlantChanges"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/accounts:
    get:
      summary: The users and tokens
      x-role: admin
      responses:
        "200":
          description: It was found
          content: {application/json: {schema: {type: object, required: [accounts], properties: {accounts: {type: array, items: {type: object, required: [name, kind, role], properties: {name: {type: string}, kind: {enum: [user, token]}, role: {enum: [viewer, operator, engineer, admin]}}}}}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      summary: Add a user or a token. The first account must be a user with the role admin
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [name, role]
              properties:
                name: {type: string}
                role: {enum: [viewer, operator, engineer, admin]}
                kind: {enum: [user, token], default: user}
                password: {type: string, description: "Needed for a user"}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/AccountChanged"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/account-changes:
    post:
      summary: Give an account another role or password, which ends its logins
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [name]
              properties:
                name: {type: string}
                role: {enum: [viewer, operator, engineer, admin]}
                password: {type: string}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/AccountChanged"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/account-removals:
    post:
      summary: Remove an account
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [name]
              properties:
                name: {type: string}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {$ref: "#/components/schemas/AccountChanged"}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/test-alerts:
    post:
      summary: Send a receiver an alert with the cause test, and wait for its answer
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [receiver]
              properties:
                receiver: {type: string}
                by: {$ref: "#/components/schemas/By"}
      responses:
        "200":
          description: Done
          content: {application/json: {schema: {type: object, required: [delivered, problems], properties: {delivered: {type: boolean}, problems: {type: array, items: {type: string}}}}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    session: {type: apiKey, in: cookie, name: foamline-session}
  requestBodies:
    File:
      required: true
      content:
        multipart/form-data:
          schema:
            required: [file]
            properties:
              file: {type: string, contentMediaType: application/octet-stream, description: At most 512 MiB}
              name: {type: string, description: "The file's name, if not the part's own"}
              by: {type: string, description: "For the audit trail, if the server has no accounts"}
              settings:
                type: object
                description: The flags of import without their dashes. A calibration is given in full, not by its file
                examples: [{panel: P-1001, product: pir-30, thickness: 30mm}, {encoding: windows-1250, day-starts: "06:00"}]
    Decision:
      required: true
      content:
        application/json:
          schema:
            required: [panels, reason]
            properties:
              panels: {type: array, items: {type: string}, maxItems: 1000}
              cause: {type: string, description: "One of the plant's cause codes"}
              action: {type: string, description: "One of its action codes"}
              by: {$ref: "#/components/schemas/By"}
              reason: {type: string, maxLength: 2000}
    Answer:
      required: true
      content:
        application/json:
          schema:
            properties:
              alerts: {type: array, items: {type: string}, maxItems: 1000, description: "Each is ID, or ID/OCCURRENCE to be refused if it has been raised again"}
              cause: {x-enum: alert-causes, description: "With line, a whole group in place of alerts"}
              line: {type: string}
              for: {type: string, examples: [8h], description: Needed to shelve. At most 30 days}
              by: {$ref: "#/components/schemas/By"}
              reason: {type: string, maxLength: 2000, description: Needed to shelve or clear}
    Value:
      required: true
      content:
        application/json:
          schema:
            required: [property, value]
            properties:
              property: {type: string, examples: [density]}
              value: {type: [string, number], examples: [34.5kg/m3]}
              uncertainty: {type: [string, number]}
              temperature: {type: [string, number]}
              time: {type: string, format: date-time}
              panel: {type: string, description: Needed unless it is a check standard}
              line: {type: string}
              product: {type: string}
              instrument: {type: string}
              purpose: {enum: [qc, check-standard], default: qc}
              specimen: {type: string, description: Which check standard}
              by: {type: string, description: "For the audit trail, if the server has no accounts"}
    Baseline:
      required: true
      content:
        application/json:
          schema:
            required: [chart, reason]
            properties:
              chart: {type: string}
              from: {type: string, format: date-time, description: By default just after its latest point}
              by: {$ref: "#/components/schemas/By"}
              reason: {type: string, maxLength: 2000}
    Replay:
      required: true
      content:
        application/json:
          schema:
            required: [name]
            properties:
              name: {type: string, maxLength: 80}
              from: {type: string, format: date-time}
              to: {type: string, format: date-time}
              lines: {type: array, items: {type: string}}
              instruments: {type: array, items: {type: string}}
              whole-history: {type: boolean, default: false, description: "Compute all history, although the report has a scope"}
              threads: {type: integer, minimum: 1, maximum: 16, default: 1}
              plant: {type: [string, object], description: "The overrides, as YAML text or as an object"}
              files: {type: object, description: The content of each file that plant names}
              by: {$ref: "#/components/schemas/By"}
    Approval:
      required: true
      content:
        application/json:
          schema:
            required: [reason]
            properties:
              beyond-scope: {type: boolean, default: false, description: Even if panels change that the report does not list}
              by: {$ref: "#/components/schemas/By"}
              reason: {type: string, maxLength: 2000}
    Login:
      required: true
      content:
        application/json:
          schema:
            required: [name, password]
            properties:
              name: {type: string}
              password: {type: string}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    at: {name: at, in: query, schema: {type: string, examples: ["10C,250K"]}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    after: {name: after, in: query, schema: {type: string}, description: The value of next from the page before}
    from: {name: from, in: query, schema: {type: string}, description: "The earliest date or time, in the plant's zone unless it has an offset"}
    until: {name: until, in: query, schema: {type: string}, description: The first date or time that is too late}
    shift: {name: shift, in: query, schema: {type: string}, description: "Only what falls in this shift, by the time that the list is sorted by"}
    units: {name: units, in: query, schema: {enum: [si, us], default: si}, description: Of what is written for people. Numbers in JSON stay SI}
  responses:
    Replay:
      description: The replay
      content: {application/json: {schema: {$ref: "#/components/schemas/Replay"}}}
    Error:
      description: The cause. After 503 the same request may be sent again
      content: {application/json: {schema: {type: object, required: [error], properties: {error: {type: string}}}}}
    Health:
      description: The state of the server
      content:
        application/json:
          schema:
            type: object
            required: [status]
            properties:
              status: {enum: [up, behind, down], description: Only down is answered with 503}
              delaySeconds: {type: integer, description: How long the oldest event has waited for its effect. 0 while all keeps up}
              unjudged: {type: array, items: {type: string}, description: Up to 10 reasons why panels cannot be judged}
              problems: {type: array, items: {type: string}}
              causes:
                description: The same problems, each with its kind and what to do
                type: array
                items: {$ref: "#/components/schemas/HealthProblem"}
              rebuild:
                description: Null unless results are being computed again from the raw events
                anyOf: [{$ref: "#/components/schemas/Rebuild"}, {type: "null"}]
              deadLetters: {type: integer}
              plantFile: {type: [string, "null"], description: Why the plant file is not applied}
  schemas:
    Next: {type: [string, "null"], description: Null on the last page}
    By: {type: string, description: "Who does it. Needed if the server has no accounts, and ignored if it has"}
    Panel:
      x-extends: Verdict
      properties:
        conductivity: {type: array, items: {$ref: "#/components/schemas/Result"}}
        shrinkage: {anyOf: [{$ref: "#/components/schemas/Shrinkage"}, {type: "null"}]}
    AlertDetails:
      x-extends: Alert
      properties:
        held: {type: array, items: {type: string}, description: Up to 1000 panels that its failure still holds}
    HistoryEntry:
      x-extends: HistoryEntry
      properties:
        at: {type: string, format: date-time, description: When it was written}
    DeadLetter:
      x-extends: DeadLetter
      properties:
        at: {type: string, format: date-time, description: When it was written}
    Instrument:
      x-extends: InstrumentSettings
      properties:
        running: {type: integer, description: How many tests are running on it}
        lastHeard: {type: [string, "null"], format: date-time}
        lastCheck: {type: [string, "null"], format: date-time}
        calibratedUntil: {type: [string, "null"], format: date-time}
        calibrations: {type: array, items: {$ref: "#/components/schemas/Calibration"}}
        charts: {type: array, items: {type: string}, description: The charts of its check standards}
    Agent:
      x-extends: Heartbeat
      properties:
        heardAt: {type: string, format: date-time}
        silent: {type: boolean}
    Plant:
      x-extends: Site
      properties:
        products: {type: array, items: {$ref: "#/components/schemas/ProductVersion"}}
        problem: {type: [string, "null"], description: Why the plant file is not applied}
        receivers: {type: array, items: {$ref: "#/components/schemas/ReceiverStatus"}}
    ActionWithChanges:
      x-extends: Action
      properties:
        changes: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
    Rebuild:
      x-extends: Rebuild
      properties:
        step: {enum: [stopping, computing, publishing, alerts]}
        progress: {minimum: 0, maximum: 1}
    ReplayDifference:
      x-extends: ReplayDifference
      properties:
        id: {description: The key of the result}
        before: {type: [string, number, "null"], description: Live}
        after: {type: [string, number, "null"], description: In the replay}
    Unplaced:
      x-extends: Unplaced
      properties:
        panel: {description: The id that the results are filed under}
        similar: {description: The panels that it may stand for}
    WaitingName:
      x-extends: WaitingName
      properties:
        conflicts: {description: Tests in its period that named their own panels}
    Material:
      x-extends: Material
      properties:
        origin: {enum: [built-in, own, product]}
        conductivity: {description: Null for a product}
    MeasuredProduct:
      x-extends: MeasuredProduct
      properties:
        values: {description: Empty if it has too little data}
    ReplayDifferences:
      type: object
      required: [differences, next]
      properties:
        differences: {type: array, items: {$ref: "#/components/schemas/ReplayDifference"}}
        next: {$ref: "#/components/schemas/Next"}
    Actions:
      type: object
      required: [actions]
      properties:
        actions: {type: array, items: {$ref: "#/components/schemas/Action"}}
    Accepted:
      type: object
      required: [actions, accepted]
      properties:
        actions: {type: array, items: {$ref: "#/components/schemas/Action"}}
        accepted: {type: array, items: {type: string}, description: Each doubt with its panel}
    Changes:
      type: object
      required: [changes, warnings]
      properties:
        changes: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
    Assigned:
      type: object
      description: A preview has no actions
      required: [changes, warnings]
      properties:
        changes: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
        actions: {type: array, items: {$ref: "#/components/schemas/Action"}}
    Entered:
      type: object
      required: [measurement, warnings]
      properties:
        measurement: {type: string, description: By which it can be retracted}
        warnings: {type: array, items: {type: string}}
    Imported:
      type: object
      required: [source, results, readings, preview, warnings, file]
      properties:
        source: {type: [string, "null"]}
        results: {type: array, items: {type: string}}
        readings: {type: integer}
        preview: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
        run:
          type: object
          description: Only in the preview of a conductivity log. Up to 600 of its readings, and its first 12 results
          required: [times, curves, results]
          properties:
            times: {type: array, items: {type: number}}
            curves: {type: array, items: {$ref: "#/components/schemas/RunCurve"}}
            results: {type: array, items: {$ref: "#/components/schemas/Result"}}
        file:
          type: object
          description: How the file was read
          required: [encoding, encodingGuessed, columnsUsed, columnsNotUsed, notes]
          properties:
            encoding: {type: string}
            encodingGuessed: {type: boolean}
            columnsUsed:
              type: array
              items: {type: object, required: [header, role], properties: {header: {type: string}, role: {type: string}}}
            columnsNotUsed: {type: array, items: {type: string}}
            notes: {type: array, items: {type: string}, description: The same and more as sentences}
    DesignAnswer:
      type: object
      description: With the fields of its kind, as foamline design KIND --json prints them
      required: [used, unmet, warnings]
      additionalProperties: true
      properties:
        used: {type: array, items: {$ref: "#/components/schemas/UsedValue"}}
        unmet: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
    LineStatus:
      type: object
      required: [id, state, held, waiting, openAlerts, doubts, chartsOutOfControl, latestPanel, sample]
      properties:
        id: {type: string}
        state: {enum: [holding, needs-attention, out-of-date, no-panels, all-clear]}
        held: {type: integer}
        waiting: {type: integer}
        openAlerts: {type: integer}
        doubts: {type: integer}
        chartsOutOfControl: {type: integer}
        latestPanel: {type: [string, "null"]}
        sample: {anyOf: [{$ref: "#/components/schemas/Sample"}, {type: "null"}]}
    ExploredSamples:
      x-extends: SampleHistory
      properties:
        notes: {type: array, items: {$ref: "#/components/schemas/WrittenNote"}}
    ShiftSummary:
      x-extends: ShiftPeriod
      properties:
        production: {type: array, items: {$ref: "#/components/schemas/ProductionCounts"}}
        notes: {type: array, items: {$ref: "#/components/schemas/WrittenNote"}}
    Selection:
      type: object
      required: [panels, failed, selection, remarks, warnings, action]
      properties:
        panels: {type: integer, description: "How many are changed"}
        failed: {type: integer, description: "How many of the selection failed their own test"}
        selection: {type: string}
        remarks: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
        action: {anyOf: [{$ref: "#/components/schemas/Action"}, {type: "null"}]}
    Columns:
      type: object
      required: [understood, remembered, layout, layoutChanged, mappingKeys, roles, columns]
      properties:
        layout: {type: [string, "null"], description: "A log's mark. Give it as the layout of a mapping, which then applies only to logs with the same mark"}
        layoutChanged: {type: boolean, description: "True if the log has the headers of its instrument's mapping, but another mark"}
        mappingKeys: {type: array, items: {type: string}, description: "The settings that a mapping may hold, because they describe the instrument and not one test"}
        understood: {type: boolean, description: "True if the file can be read with the settings that were given"}
        remembered: {type: [object, "null"], description: "The instrument's mapping, if it fits the file"}
        roles: {type: array, items: {type: object, required: [id, label, units], properties: {id: {type: string}, label: {type: string}, units: {type: array, items: {type: string}}}}}
        columns: {type: array, items: {$ref: "#/components/schemas/ProposedColumn"}}
    PlantChanges:
      type: object
      required: [changes]
      properties:
        changes: {type: array, items: {$ref: "#/components/schemas/ChangedValue"}}
    AccountChanged:
      type: object
      required: [name, token]
      properties:
        name: {type: string}
        token: {type: [string, "null"], description: "A new token, which is shown only this once"}
