# frozen_string_literal: true

module Herb
  module Lint
    # The paths on Rake's command line. Rake reads `rake herb:format app/views/users` as two tasks, and left at that,
    # would format everything.
    class RakeCommandLine
      def names?(task) = words.any? { |word| task_name_in(word) == task.name }

      # Gives every word a task, empty unless a Rakefile defines it too. From 7.1 on, Rails runs nothing without that.
      def accept_paths
        # Rails cuts a word at its first bracket, and Rake only if the word ends in one.
        names = words.flat_map { |word| [task_name_in(word), word[/[^\[]*/]] }
        names.each { |name| ::Rake.application.intern(::Rake::Task, name) }
      end

      def paths
        accept_paths
        words.select do |word|
          task = ::Rake.application.intern(::Rake::Task, task_name_in(word))
          task.actions.empty? && task.prerequisites.empty?
        end
      end

      private

      def words = ::Rake.application.top_level_tasks

      def task_name_in(word) = ::Rake.application.parse_task_string(word).first
    end
    private_constant :RakeCommandLine
  end
end
