//! A small Erubi and a small browser for the generated templates. They share no code with the formatter.

const BLOCKS: [&str; 4] = ["br", "div", "li", "p"];

/// The text that a browser shows, with `|` for the end of a line. Bit `n` of `flags` is the value of `c{n}`.
pub(crate) fn shown(template: &str, flags: u8) -> String {
    let mut html = String::new();
    run(&compile(template), flags, &mut html);

    let mut page = String::new();
    let mut is_preformatted = false;
    for part in format!("<p>{html}").split('<').skip(1) {
        let (tag, text) = part.split_once('>').unwrap();
        let words: Vec<_> = tag.split([' ', '\n', '\t', '=', '"', '\'']).filter(|it| !["", "/"].contains(it)).collect();
        let name = words[0].trim_start_matches('/');
        is_preformatted ^= name == "pre";
        if BLOCKS.contains(&name) || name == "pre" {
            page.push('|');
        }
        if words.len() > 1 && name != "!--" {
            // Attributes are listed apart, as they are no part of the line.
            page.insert_str(0, &format!("{}|", words.join(",")));
        }
        page += if name == "img" { "#" } else { "" };
        page += &if is_preformatted { text.replace(' ', "_").replace('\n', "$") } else { text.to_owned() };
    }
    page.split('|')
        .map(|line| line.split_ascii_whitespace().collect::<Vec<_>>().join(" "))
        .collect::<Vec<_>>()
        .join("|")
}

enum Step<'a> {
    Output(&'a str),
    Code(&'a str),
}

fn compile(template: &str) -> Vec<Step<'_>> {
    let mut steps = Vec::new();
    let mut offset = 0;
    while let Some(start) = template[offset..].find("<%").map(|at| offset + at) {
        let end = start + template[start..].find("%>").unwrap() + 2;
        let tag = &template[start..end];
        let code = tag[2..tag.len() - 2].trim_matches(['=', '-']).trim();
        let before = template[..start].trim_end_matches([' ', '\t']);
        let next_line = template[end..].trim_start_matches([' ', '\t']).strip_prefix('\n');
        let is_output = tag.starts_with("<%=");
        let is_alone = !is_output && next_line.is_some() && (before.is_empty() || before.ends_with('\n'));

        steps.push(Step::Output(&template[offset..if is_alone { before.len().max(offset) } else { start }]));
        steps.push(if is_output { Step::Output(code) } else { Step::Code(code) });
        let is_trimmed = is_alone || is_output && tag.ends_with("-%>");
        offset = next_line.filter(|_| is_trimmed).map_or(end, |rest| template.len() - rest.len());
    }
    steps.push(Step::Output(&template[offset..]));
    steps
}

/// Runs the steps up to the `else`, `when` or `end` that closes them, and returns the rest.
fn run<'s, 'a>(mut steps: &'s [Step<'a>], flags: u8, html: &mut String) -> &'s [Step<'a>] {
    while let [step, rest @ ..] = steps {
        steps = match *step {
            Step::Output(text) => {
                html.push_str(text);
                rest
            }
            Step::Code("else" | "end" | "when true") => return steps,
            Step::Code(code) if code.starts_with("if ") || code.starts_with("case ") || code.ends_with(" do") => {
                control_flow(code, rest, flags, html)
            }
            Step::Code(_) => rest,
        };
    }
    steps
}

fn control_flow<'s, 'a>(code: &str, mut steps: &'s [Step<'a>], flags: u8, html: &mut String) -> &'s [Step<'a>] {
    let is_true = flags >> code.chars().find_map(|digit| digit.to_digit(10)).unwrap() & 1 == 1;
    let (mut body, mut otherwise) = (String::new(), String::new());
    if code.starts_with("case") {
        steps = &run(steps, flags, &mut body)[1..];
        assert_eq!(body, "", "output before `when` is a syntax error");
    }
    steps = run(steps, flags, &mut body);
    if matches!(steps[0], Step::Code("else")) {
        steps = run(&steps[1..], flags, &mut otherwise);
    }
    html.push_str(&if is_true { body.repeat(1 + usize::from(code.ends_with(" do"))) } else { otherwise });
    &steps[1..]
}

#[test]
fn shows_a_space_only_between_words() {
    let template = "<p> a <b>b</b><% if c0 %>c<% else %> d<% end %></p>\n<% c1.each do %>\n<%= e -%>\n<% end %>";

    assert_eq!(shown(template, 0b11), "||a bc|ee");
    assert_eq!(shown(template, 0b00), "||a b d|");
}
