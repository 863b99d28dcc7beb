# frozen_string_literal: true

module Herb
  module Lint
    # Gives a Rails application the herb:* tasks, unless its Rakefile has already set them up.
    class Railtie < ::Rails::Railtie
      rake_tasks do
        require_relative "rake_task"

        RakeTask.new unless ::Rake::Task.task_defined?("herb:lint")
      end
    end
    private_constant :Railtie
  end
end
