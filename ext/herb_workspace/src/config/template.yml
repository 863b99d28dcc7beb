# Settings for herb-lint and herb-format. Herb's editor extensions read this file too.

# Rules introduced after this Herb version stay off until `herb-lint --upgrade` is run.
version: {version}

# actionview, hanami, sinatra or ruby. Unset, herb-lint assumes actionview, and Herb's own tools assume ruby.
# framework: actionview

# files:
#   include:
#     - "**/*.xml.erb"
#   exclude:
#     - "public/**/*"

linter:
  enabled: true

  # The lowest severity that fails a run: error, warning, info or hint.
  # failLevel: error

  # correctness, security, accessibility, style or unused.
  # categories:
  #   style:
  #     severity: warning

  # `herb-lint --list-rules` shows the names.
  # rules:
  #   html-img-require-alt:
  #     severity: warning
  #     exclude:
  #       - "app/views/admin/**/*"

formatter:
  enabled: {formatter}
  indentWidth: 2
  maxLineLength: 80
