# frozen_string_literal: true

require "fileutils"
require "open3"

module Tailwind
  # Both versions of Tailwind, from npm.
  module Installation
    FOLDER = File.expand_path("../../tmp/tailwind", __dir__)
    PACKAGES = %w[tailwindcss3@npm:tailwindcss@3.4.19 tailwindcss4@npm:tailwindcss@4.3.5].freeze

    # What one of the scripts beside this file prints.
    def self.run(script, *arguments)
      FileUtils.mkdir_p(FOLDER)
      system("npm", "install", "--silent", "--prefix", FOLDER, *PACKAGES, exception: true)
      output, errors, status = Open3.capture3("node", File.join(__dir__, script), *arguments, chdir: FOLDER)
      status.success? ? output : abort(errors)
    end
  end
end
