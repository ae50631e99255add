# Overrides for a replay of the demo: meter-1 read 3 % low, and pur-30 gets a tighter limit.
instruments:
  - id: meter-1
    calibrations:
      - id: factory
        hot: [{temperature: 20C, factor: 0.0103 W/m2/uV}]
        cold: [{temperature: 0C, factor: 0.0103 W/m2/uV}]
products:
  - id: pur-30
    thickness: 30mm
    sampling: {panels: 12}
    limits:
      conductivity: {max: 24.4mW/mK, at: 10C}
      density: {min: 30kg/m3, max: 40kg/m3, uncertainty: 0.3kg/m3}
