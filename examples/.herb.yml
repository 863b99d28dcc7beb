version: 0.12.0

formatter:
  enabled: true
