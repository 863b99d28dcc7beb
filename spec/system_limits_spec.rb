# frozen_string_literal: true

RSpec.describe "The commands, short of room", :subprocess do
  include_context "with a project"

  # Runs a command under one of the system's limits. A write past RLIMIT_FSIZE fails as one to a full disk does.
  def run_under(resource, limit, command, *arguments)
    program = "trap(:XFSZ, :IGNORE); Process.setrlimit(:#{resource}, #{limit}); load ARGV.shift"
    project.ruby("-e", program, "#{Project::CHECKOUT}/exe/#{command}", *arguments)
  end

  [%w[herb-lint --fix], %w[herb-format .]].each do |command|
    it "#{command.first} keeps the old file, and leaves no draft, when the new one does not fit" do
      long = "<p><%=name%></p>\n" * 1000
      project.write("long.html.erb", long)
      project.write("short.html.erb", "<p><%=name%></p>\n")

      result = run_under(:FSIZE, 4096, *command)

      expect(result).to have_attributes(status: 2, stderr: /long\.html\.erb.*too large/)
      expect(Dir.children(project.root).to_h { [_1, project.read(_1)] })
        .to eq("long.html.erb" => long, "short.html.erb" => "<p><%= name %></p>\n")
    end

    it "#{command.first} refuses what is far too deep, within 1 GiB of memory" do
      project.write("html.html.erb", ("<div>" * 100_000) + ("</div>" * 100_000))
      project.write("flow.html.erb", ("<% if a %>" * 100_000) + ("<% end %>" * 100_000))
      project.write("ruby.html.erb", "<%= #{"[" * 1_000_000} %>")

      result = run_under(:DATA, 1 << 30, *command, "--jobs", "2")

      expect(result.status).to eq(2)
      expect(result.stderr.scan(/(\w+)\.html\.erb.*1,000 levels/).flatten).to eq(%w[flow html ruby])
    end
  end
end
