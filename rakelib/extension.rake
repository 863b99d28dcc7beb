# frozen_string_literal: true

require "rb_sys/extensiontask"

RbSys::ExtensionTask.new("herb_native", Gem::Specification.load("herb-lint.gemspec")) do |extension|
  extension.lib_dir = "lib/herb/lint"
  extension.cross_compiling { |precompiled| precompiled.files -= precompiled.files.grep(%r{\Aext/}) }
end
