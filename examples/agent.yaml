# Paths are relative to this file.
bootstrap: 127.0.0.1:9092
registry: http://127.0.0.1:8081
state: agent-state
folders:
  - path: inbox
    instrument: meter-1
    line: line-1
    product: pir-30
