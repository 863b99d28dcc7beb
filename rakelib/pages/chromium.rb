# frozen_string_literal: true

require "json"
require "nokogiri"
require "tmpdir"

module Pages
  # Lays pages out in headless Chromium, which runs none of their scripts and loads nothing that they name.
  module Chromium
    BATCH = 1000
    FLAGS = [
      "--headless", "--dump-dom", "--disable-gpu", "--no-first-run", "--disable-background-networking",
      "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
      # It does not start as root with its sandbox.
      *("--no-sandbox" if Process.euid.zero?)
    ].freeze

    # For each pair of pages, what first stands elsewhere in the second, or nil.
    def self.moves(pairs)
      pairs.each_slice(BATCH).flat_map do |batch|
        Dir.mktmpdir do |folder|
          FileUtils.cp(File.join(__dir__, "measure.html"), folder)
          File.write("#{folder}/pairs.js", "const pairs = #{JSON.generate(batch)}")
          JSON.parse(Nokogiri::HTML5(dump(folder)).at("output").text)
        end
      end
    end

    def self.dump(folder)
      command = [ENV.fetch("CHROMIUM", "chromium"), *FLAGS, "--user-data-dir=#{folder}/profile"]
      IO.popen([*command, "file://#{folder}/measure.html"], err: File::NULL, &:read)
    rescue Errno::ENOENT
      abort "Install Chromium, or name it in CHROMIUM."
    end
  end
end
