# frozen_string_literal: true

require "fileutils"

# The checkout's files, without what was built from them here, for another Ruby to build.
module CheckoutCopy
  # They take the place of the last copy's. What Cargo has compiled there stays.
  def self.put(folder)
    FileUtils.rm_rf(Dir["#{folder}/*"] - ["#{folder}/target"])
    `git ls-files -z --cached --others --exclude-standard`.split("\0").select { File.file?(_1) }.each do |file|
      FileUtils.mkdir_p(File.dirname("#{folder}/#{file}"))
      FileUtils.cp(file, "#{folder}/#{file}", preserve: true)
    end
  end
end
