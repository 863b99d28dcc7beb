# frozen_string_literal: true

namespace :tailwind do
  desc "Write the tables by which classes are sorted, from what Tailwind 3 and 4 answer"
  task :tables do
    require_relative "tailwind/installation"

    %w[3 4].each do |major|
      File.write("ext/herb_formatter/src/tailwind/version#{major}.txt", Tailwind::Installation.run("tables.mjs", major))
    end
  end
end

namespace :verify do
  desc "Hold the order of classes to Tailwind's own, on seeded lists (LISTS=2000 for each of several projects)"
  task tailwind: :compile do
    $LOAD_PATH.unshift(File.expand_path("lib"))
    require_relative "tailwind/trial"

    abort "Some lists are in another order." unless Tailwind::Trial.run(Integer(ENV.fetch("LISTS", 2000)))
  end
end
