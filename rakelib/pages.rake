# frozen_string_literal: true

namespace :verify do
  desc "See in Chromium that fixing and formatting move nothing, in generated templates (TEMPLATES=2000) or a folder"
  task :pages, [:folder] => :compile do |_, arguments|
    $LOAD_PATH.unshift(File.expand_path("lib"))
    require_relative "pages/trial"

    count = Integer(ENV.fetch("TEMPLATES", 2000))
    trial = arguments[:folder] ? Pages::Trial.of_folder(arguments[:folder]) : Pages::Trial.of_generated(count)
    abort "Some pages look different." unless trial.run
  end
end
