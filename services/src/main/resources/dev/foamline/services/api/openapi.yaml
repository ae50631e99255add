openapi: 3.1.0
info:
  title: Foamline
  version: "1"
  description: >-
    Numbers are SI, temperatures in kelvin and durations in seconds. Times are ISO 8601. A missing value is null.
    Records carry every field of their Avro schema, where each is documented; the main ones are listed here.
paths:
  /health:
    get:
      summary: Whether events are being processed
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /api/panels/{id}:
    get:
      summary: A panel's verdict, with its newest 1000 results, oldest first
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The panel
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Verdict"
                  - properties:
                      conductivity: {type: array, items: {$ref: "#/components/schemas/Result"}}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/panels:
    get:
      summary: Verdicts, newest panel first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/panel"
        - {name: verdict, in: query, schema: {$ref: "#/components/schemas/Outcome"}}
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                properties:
                  panels: {type: array, items: {$ref: "#/components/schemas/Verdict"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}
  /api/conductivity:
    get:
      summary: Results, newest first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/panel"
        - {name: status, in: query, schema: {$ref: "#/components/schemas/Status"}}
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                properties:
                  results: {type: array, items: {$ref: "#/components/schemas/Result"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}
  /api/alerts:
    get:
      summary: Alerts, newest first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/panel"
        - {name: state, in: query, schema: {$ref: "#/components/schemas/AlertState"}}
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                properties:
                  alerts: {type: array, items: {$ref: "#/components/schemas/Alert"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}
  /api/dead-letters:
    get:
      summary: Records and files that could not be used, newest first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                properties:
                  deadLetters: {type: array, items: {$ref: "#/components/schemas/DeadLetter"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}
  /api/imports/conductivity:
    post:
      summary: Store a whole log. The same file twice counts once; with other settings it corrects the first
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              required: [file]
              properties:
                file: {type: string, contentMediaType: application/octet-stream, description: At most 512 MiB}
                name: {type: string, description: "The file's name, if not the part's own"}
                settings:
                  type: object
                  description: The flags of import conductivity without their dashes. A calibration is given in full, not by its file
                  examples: [{panel: P-1001, product: pir-30, thickness: 30mm}]
      responses:
        "200":
          description: It is stored
          content:
            application/json:
              schema:
                properties:
                  source: {type: string}
                  panel: {type: string}
                  readings: {type: integer}
                  warnings: {type: array, items: {type: string}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/tests:
    post:
      summary: Name or correct the tests that begin on an instrument in a period
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [instrument, from, until, by, reason]
              description: Also takes purpose, area, diameter, specimens, guard-conductance, contact-resistance and uncertainty
              properties:
                instrument: {type: string, description: As in a result's provenance}
                from: {type: string, format: date-time}
                until: {type: string, format: date-time, description: At most 31 days later}
                by: {type: string}
                reason: {type: string}
                panel: {type: string}
                line: {type: string}
                product: {type: string}
                thickness: {type: [string, number], examples: [50mm]}
      responses:
        "200":
          description: The event that was stored
          content: {application/json: {schema: {type: object}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
components:
  parameters:
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    after: {name: after, in: query, schema: {type: string}, description: The value of next from the page before}
    panel: {name: panel, in: query, schema: {type: string}}
  responses:
    Error:
      description: The cause. After 503 the same request may be sent again
      content: {application/json: {schema: {properties: {error: {type: string}}}}}
    Health:
      description: The state of the server
      content:
        application/json:
          schema:
            properties:
              status: {enum: [up, down]}
              problems: {type: array, items: {type: string}}
              deadLetters: {type: integer}
  schemas:
    Next: {type: [string, "null"], description: Null on the last page}
    Outcome: {enum: [pass, fail, pending, untested]}
    Status: {enum: [steady, estimated, unsteady]}
    AlertState: {enum: [open, withdrawn]}
    Verdict:
      properties:
        panel: {type: string}
        line: {type: [string, "null"]}
        product: {type: [string, "null"]}
        madeAt: {type: string, format: date-time}
        verdict: {$ref: "#/components/schemas/Outcome"}
        disposition: {enum: [waiting, released, held, scrapped]}
        reason: {type: string}
        limitsVersion: {type: [integer, "null"]}
        checks: {type: array, items: {type: object}}
        simulated: {type: boolean}
    Result:
      properties:
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: [string, "null"], description: Why there is no conductivity}
        running: {type: boolean, description: The value may still be revised by new readings}
        conductivity: {type: [number, "null"], description: W/(m·K)}
        uncertainty: {type: [number, "null"], description: "W/(m·K), coverage factor 2"}
        resistance: {type: [number, "null"], description: m²·K/W}
        meanTemperature: {type: [number, "null"]}
        steadyAfter: {type: [number, "null"]}
        estimates: {type: array, items: {type: object}}
        warnings: {type: array, items: {type: string}}
        provenance: {type: object}
        simulated: {type: boolean}
    Alert:
      properties:
        id: {type: string}
        panel: {type: [string, "null"]}
        state: {$ref: "#/components/schemas/AlertState"}
        occurrence: {type: integer}
        message: {type: string}
        raisedAt: {type: string, format: date-time}
        simulated: {type: boolean}
    DeadLetter:
      properties:
        reason: {type: string}
        topic: {type: string}
        partition: {type: integer}
        offset: {type: integer}
        value: {type: [string, "null"], contentEncoding: base64}
