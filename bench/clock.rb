# frozen_string_literal: true

module Bench
  # Times things against each other.
  module Clock
    # The median seconds of each job. The jobs take turns, so that a slow spell of the machine hits all alike.
    def self.medians(jobs, rounds:, before: -> {})
      times = Array.new(rounds) { jobs.map { |job| before.call.then { seconds(&job) } } }
      times.transpose.map { |column| column.sort[column.size / 2] }
    end

    def self.seconds
      start = Process.clock_gettime(Process::CLOCK_MONOTONIC)
      yield
      Process.clock_gettime(Process::CLOCK_MONOTONIC) - start
    end
  end
end
