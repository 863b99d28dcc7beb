AllCops:
  TargetRubyVersion: 3.1
  # Which cops are new depends on the RuboCop installed, and the verdict must not.
  NewCops: disable
  SuggestExtensions: false
  Exclude:
    - "{pkg,target,tmp,vendor}/**/*"
    - "spec/fixtures/tea_shop/**/*"
    - "editors/vscode/node_modules/**/*"

Layout/LineLength:
  Max: 120

Metrics/AbcSize:
  Max: 20

Metrics/BlockLength:
  Exclude:
    - "spec/**/*"

Naming/FileName:
  Exclude:
    # Bundler requires a gem by its name.
    - lib/herb-lint.rb

Style/StringLiterals:
  EnforcedStyle: double_quotes

Style/StringLiteralsInInterpolation:
  EnforcedStyle: double_quotes

Metrics/ParameterLists:
  CountKeywordArgs: false
