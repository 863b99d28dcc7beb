# These run the herb-lint in the project's bundle, so that a hook and CI agree, and RuboCop finds its plugins.

- id: herb-lint
  name: Lint HTML+ERB templates
  entry: bundle exec herb-lint --force-exclusion
  language: system
  files: \.(erb|herb|html|rhtml)$
  require_serial: true

- id: herb-format
  name: Format HTML+ERB templates
  entry: bundle exec herb-format --force-exclusion
  language: system
  files: \.(erb|herb|html|rhtml)$
  require_serial: true
