version: 0.10.4

linter:
  enabled: true

formatter:
  enabled: true
  indentWidth: 2
  maxLineLength: 80
