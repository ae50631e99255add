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
        - $ref: "#/components/parameters/id"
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
                      shrinkage: {oneOf: [{$ref: "#/components/schemas/Shrinkage"}, {type: "null"}]}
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
  /api/imports/{kind}:
    post:
      summary: Store a whole file. The same file twice counts once; with other settings it corrects the first
      parameters:
        - {name: kind, in: path, required: true, schema: {enum: [conductivity, ageing, shrinkage, curve]}}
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
                  description: The flags of import without their dashes. A calibration is given in full, not by its file
                  examples: [{panel: P-1001, product: pir-30, thickness: 30mm}]
      responses:
        "200":
          description: It is stored
          content:
            application/json:
              schema:
                properties:
                  source: {type: string}
                  results: {type: array, items: {type: string}, description: "The ids of the panel, study or curves that it joins"}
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
              description: Also takes the other flags that describe a specimen or its ageing study, without their dashes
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
  /api/ageing:
    get:
      summary: Every ageing study, at most 100 a page
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: It was found
          content:
            application/json:
              schema:
                properties:
                  studies: {type: array, items: {$ref: "#/components/schemas/Study"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}
  /api/ageing/{id}:
    get:
      summary: One ageing study
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: It was found
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Study"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/shrinkage:
    get:
      summary: Every panel's shrinkage, at most 100 a page
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: It was found
          content:
            application/json:
              schema:
                properties:
                  shrinkage: {type: array, items: {$ref: "#/components/schemas/Shrinkage"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}
  /api/shrinkage/{id}:
    get:
      summary: One panel's shrinkage
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: It was found
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Shrinkage"}
        "404": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/curves:
    get:
      summary: Every curve, at most 100 a page
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: It was found
          content:
            application/json:
              schema:
                properties:
                  curves: {type: array, items: {$ref: "#/components/schemas/Curve"}}
                  next: {$ref: "#/components/schemas/Next"}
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
        - {name: kind, in: path, required: true, schema: {enum: [ageing, shrinkage, curves]}}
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
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [panel, width, thickness, day, shrinkage]
              properties:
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
          content: {application/json: {schema: {type: object}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
  /api/retractions:
    post:
      summary: Take a measurement, a conductivity result or a whole source back
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [measurement, by, reason]
              properties:
                measurement: {type: string}
                by: {type: string}
                reason: {type: string}
                undo: {type: boolean, default: false}
      responses:
        "200":
          description: It is stored
          content: {application/json: {schema: {type: object}}}
        "400": {$ref: "#/components/responses/Error"}
        default: {$ref: "#/components/responses/Error"}
components:
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    at: {name: at, in: query, schema: {type: string, examples: ["10C,250K"]}}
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
    AgedValue:
      properties:
        conductivity: {type: [number, "null"]}
        resistance: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        extrapolated: {type: boolean}
    Study:
      properties:
        study: {type: string}
        status: {enum: [incomplete, forecast, measured]}
        stage: {enum: [primary, secondary, null]}
        transitionDays: {type: [number, "null"]}
        endOfLife: {oneOf: [{$ref: "#/components/schemas/AgedValue"}, {type: "null"}]}
        lifeAverage: {oneOf: [{$ref: "#/components/schemas/AgedValue"}, {type: "null"}]}
        timeAverage: {oneOf: [{$ref: "#/components/schemas/AgedValue"}, {type: "null"}]}
        fiveYears: {oneOf: [{$ref: "#/components/schemas/AgedValue"}, {type: "null"}]}
        canStop: {type: boolean}
        deviations: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
    Day:
      properties:
        status: {enum: [dish, bulge, flat, saddle, trough, slope, irregular, too-few-points]}
        day: {type: [number, "null"]}
        depth: {type: [number, "null"]}
        judgedDepth: {type: [number, "null"]}
        a: {type: [number, "null"]}
        b: {type: [number, "null"]}
        vertexY: {type: [number, "null"]}
        vertexZ: {type: [number, "null"]}
        curvature: {type: [number, "null"]}
        rms: {type: [number, "null"]}
        outliers: {type: array, items: {type: object}}
    Shrinkage:
      properties:
        panel: {type: string}
        days: {type: array, items: {$ref: "#/components/schemas/Day"}}
        forecast:
          properties:
            depth: {type: [number, "null"]}
            low: {type: [number, "null"]}
            high: {type: [number, "null"]}
    CurveValue:
      properties:
        temperature: {type: [number, "null"]}
        conductivity: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
    Curve:
      properties:
        id: {type: string}
        group: {type: [string, "null"]}
        values: {type: array, items: {$ref: "#/components/schemas/CurveValue"}}
        anomalies: {type: array, items: {properties: {from: {type: number}, to: {type: number}}}}
    Difference:
      properties:
        temperature: {type: number}
        difference: {type: number}
        low: {type: number}
        high: {type: number}
        differencePercent: {type: number}
        better: {type: [string, "null"]}
    Comparison:
      properties:
        reference: {type: string}
        curve: {type: string}
        values: {type: array, items: {$ref: "#/components/schemas/Difference"}}
