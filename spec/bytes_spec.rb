# frozen_string_literal: true

require "herb/format"
require "json"

RSpec.describe "Files as people save them" do
  include_context "with a project"

  # Runs a command on a file of these bytes. Gives how it ended, and the file afterwards.
  def run(command, bytes, *flags)
    project.write("show.html.erb", bytes)
    streams = { stdout: StringIO.new, stderr: StringIO.new }
    status = command.new([*flags, project.path("show.html.erb")], **streams).run
    [Project::Result.new(*streams.values.map(&:string), status), project.read("show.html.erb").b]
  end

  def findings(bytes)
    report = JSON.parse(run(Herb::Lint::CLI, bytes, "--json").first.stdout)
    report.fetch("offenses").map { [_1.fetch("code"), *_1.dig("location", "start").values_at("line", "column")] }
  end

  def fix(bytes) = run(Herb::Lint::CLI, bytes, "--fix")
  def reformat(bytes) = run(Herb::Format::CLI, bytes)

  before { project.write(".herb.yml", "version: 0.10.4\nformatter:\n  enabled: true\n") }

  # Two characters of text, and how the file is saved. In Shift_JIS the second byte of 表 and ソ is a backslash.
  {
    "UTF-8" => ["é×", :itself],
    "a byte-order mark" => ["é×", -> { "\uFEFF#{_1}" }],
    "CRLF" => ["é×", -> { _1.gsub("\n", "\r\n") }],
    "CR" => ["é×", -> { _1.tr("\n", "\r") }],
    "mixed line ends" => ["é×", -> { _1.sub("\n", "\r\n") }],
    "no-break and ideographic spaces" => ["\u00A0\u3000", :itself],
    "emoji" => ["🙂🌿", :itself],
    "NUL" => ["a\0", :itself],
    "Latin-1" => ["é×", -> { _1.encode("ISO-8859-1") }],
    "Windows-1252" => ["€é", -> { _1.encode("Windows-1252") }],
    "Shift_JIS" => ["表ソ", -> { _1.encode("Shift_JIS") }],
    "UTF-8 with a stray byte" => ["é?", -> { _1.b.gsub("?", "\xE9".b) }]
  }.each do |name, (text, save)|
    context "with #{name}" do
      define_method(:saved) { |template| save.to_proc.call(template.gsub("..", text)).b }

      let(:bytes) { saved("<div>\n<p>..<BR><%=t(\"..\") %></p>\n</div>\n") }

      it "finds the offenses at the same lines and columns" do
        expect(findings(bytes)).to eq([["html-tag-name-lowercase", 2, 6], ["erb-require-whitespace-inside-tags", 2, 9]])
      end

      it "fixes them, and keeps every other byte" do
        expect(fix(bytes).last).to eq(saved("<div>\n<p>..<br><%= t(\"..\") %></p>\n</div>\n"))
      end

      it "formats the file, and saves it the same way" do
        expect(reformat(saved("<div>\n\t<p>..<%=t(\"..\") %></p>\n</div>\n")).last)
          .to eq(saved("<div>\n  <p>..<%= t(\"..\") %></p>\n</div>\n"))
      end
    end
  end

  it "ends the last line as the others end" do
    expect([fix("<hr>\r\n<hr>").last, reformat("<hr>\r\n<hr>").last]).to all(eq("<hr>\r\n<hr>\r\n"))
  end

  {
    "UTF-16" => "\uFEFF<BR>\n".encode("UTF-16LE").b,
    "UTF-16 or UTF-32" => "<P>No mark</P>\n".encode("UTF-16BE").b,
    "binary" => "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\b\x06\0\0\0".b,
    "10 MiB" => "a" * ((10 * 1024 * 1024) + 1)
  }.each do |cause, bytes|
    it "leaves a file alone and says \"#{cause}\"" do
      expect([fix(bytes), reformat(bytes)])
        .to all(match([have_attributes(status: 2, stderr: /show\.html\.erb.*#{cause}/), bytes]))
    end
  end

  it "does not depend on the locale", :subprocess do
    project.write("café.html.erb", "<P>é</P>\n")

    project.ruby(File.join(Project::CHECKOUT, "exe/herb-lint"), "--fix", env: { "LC_ALL" => "C" })

    expect(project.read("café.html.erb")).to eq("<p>é</p>\n")
  end
end
