lines:
  - id: line-1
products:
  - id: pir-30
    thickness: 30mm
    limits:
      conductivity: {max: 23mW/mK, at: 10C}
  - id: pir-50
    thickness: 50mm
    limits:
      conductivity: {max: 23mW/mK}
  - id: pur-200
    thickness: 200mm
    limits:
      shrinkage: {max: 2mm}
      forecast-shrinkage: {max: 2mm}
