# frozen_string_literal: true

RSpec.describe "contexts, against Action View", :subprocess do
  (1..Integer(ENV.fetch("APPLICATIONS", 2))).each do |seed|
    it "reports a partial or a key exactly where rendering fails, in application #{seed}" do
      application = JudgedApplication.new(seed)
      failures = application.failures

      expect(application.offenses.uniq).to match_array(failures)
      expect(failures.group_by { _1[/\w+/] }.values.map(&:size)).to match([be > 20, be > 20])
    ensure
      application&.remove
    end
  end
end
