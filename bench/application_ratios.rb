# frozen_string_literal: true

require_relative "clock"
require_relative "installed_gems"
require_relative "project"
require_relative "rails_application"

module Bench
  # The same as Ratios, for what reads the whole application.
  class ApplicationRatios
    CONFIG = { ".herb.yml" => "version: 0.12.0\n" }.freeze

    # `folder` is an application, or nil for a generated one.
    def initialize(scratch, folder)
      @scratch = scratch
      @files = folder ? read(folder) : RailsApplication.files
    end

    def index
      whole = project("whole", @files)
      partial = @files.keys.grep(%r{/_[^/]*\.html\.erb\z}).max_by { @files[_1].scan(/<a |link_to|render|\bt[ (]/).size }
      jobs = [lint(whole), lint(project("apart", apart)), lint(whole, partial), whole.job(RbConfig.ruby, "-e", "1")]
      with, without, one, ruby = Clock.medians(jobs, rounds: 15)
      [["An application, against its templates with nothing to index", with, without],
       ["Its busiest partial alone, against `ruby -e 1`", one, ruby]]
    end

    def large_application
      large, small = [1000, 100].map { |areas| project("areas_#{areas}", RailsApplication.files(areas:)) }
      memory = [large, small].map { _1.peak_megabytes.round }.join(" against ") if File.exist?("/proc/self/status")
      [["An application of 20,000 templates, against 2,000#{" (peak memory #{memory} MB)" if memory}",
        *Clock.medians([lint(large), lint(small)], rounds: 5)]]
    end

    def installed_gems
      bare, bundled = [{}, InstalledGems.files].map { project("gems_#{_1.size}", RailsApplication.files.merge(_1)) }
      first = Clock.seconds(&lint(bundled))
      again, without = Clock.medians([lint(bundled), lint(bare)], rounds: 9)
      [["With #{InstalledGems::COUNT} gems installed, the first run against the next", first, again],
       ["That next run, against one without gems", again, without]]
    end

    private

    def read(folder)
      names = Dir.glob("**/{*.{erb,rb,yml,haml,slim,jbuilder},Gemfile,Gemfile.lock}", base: folder)
      names.to_h { |name| [name, File.binread(File.join(folder, name))] }
    end

    # Outside `app/views`, and with no partial among them, templates are each linted by themselves.
    def apart
      templates = @files.select { |name, _| name.end_with?(".erb") }
      templates.transform_keys { _1.gsub(/\b(views|components)\b/, 'loose_\1').sub(%r{/_([^/]*)\z}, '/part_\1') }
    end

    def project(name, files) = Project.new("#{@scratch}/#{name}", files.merge(CONFIG))

    def lint(project, *paths) = project.ours("herb-lint", "--json", *paths)
  end
end
