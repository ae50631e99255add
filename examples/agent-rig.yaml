# A guarded hot plate in a cryostat. Change the addresses, and try it with:
#   foamline agent check --config agent-rig.yaml
devices:
  - id: controller
    driver: lakeshore-336
    tcp: 127.0.0.1:7777
    points:
      hot: {input: A}
      cold: {input: B}
      guard: {input: C}
  - id: meter
    driver: keithley-2700
    serial: /dev/ttyUSB0
    points:
      heater: {channel: 101}
      shunt: {channel: 102}
rigs:
  - id: cryostat
    diameter: 100mm
    shunt: 1ohm
    rule: guarded
    channels:
      v_heater: meter.heater
      v_shunt: meter.shunt
      t_hot: controller.hot
      t_cold: controller.cold
      t_guard: controller.guard
