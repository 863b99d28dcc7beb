use herb_syntax::{MAX_DEPTH, Refusal, STACK_SIZE, Tree};

/// The number of errors, or the refusal.
fn parse(source: String) -> Result<usize, Refusal> {
    let parse = move || Tree::parse(&source).map(|tree| tree.errors().len());
    std::thread::Builder::new().stack_size(STACK_SIZE).spawn(parse).unwrap().join().unwrap()
}

fn nest(opening: &str, closing: &str, depth: usize) -> String {
    format!("{}x{}", opening.repeat(depth), closing.repeat(depth))
}

#[test]
fn accepts_markup_up_to_the_limit() {
    for (opening, closing, refusal) in [
        ("<div>", "</div>", Refusal::HtmlTooDeep),
        ("<% if a(b) %>", "<% end %>", Refusal::ControlFlowTooDeep),
        ("<%= a b: [c] do %>", "<% end %>", Refusal::ControlFlowTooDeep),
    ] {
        assert_eq!(parse(nest(opening, closing, MAX_DEPTH)), Ok(0));
        assert_eq!(parse(nest(opening, closing, MAX_DEPTH + 1)), Err(refusal));
        assert_eq!(parse(nest(opening, closing, 3 * MAX_DEPTH)), Err(refusal));
    }
}

#[test]
fn accepts_ruby_up_to_the_limit() {
    for (opening, closing) in
        [("[", "]"), ("a(b: ", ")"), ("a { ", " }"), ("\"#{", "}\""), ("!", ""), ("", ".a"), ("", " + 1")]
    {
        let tag = |depth| format!("<%= {} %>", nest(opening, closing, depth));
        assert_eq!(parse(tag(MAX_DEPTH)), Ok(0), "{opening}");
        assert_eq!(parse(tag(MAX_DEPTH + 1)), Err(Refusal::RubyTooDeep), "{opening}");
        assert_eq!(parse(tag(3 * MAX_DEPTH)), Err(Refusal::RubyTooDeep), "{opening}");
    }
}

#[test]
fn long_is_not_deep() {
    let many = 5 * MAX_DEPTH;

    assert_eq!(parse("<li><p>a".repeat(many)), Ok(0));
    assert_eq!(parse(format!("<% if a %>{}<% end %>", "<% elsif b %>c".repeat(many))), Ok(0));
    assert_eq!(parse("<b></i>".repeat(many)), Ok(many));
}

#[test]
fn refuses_ruby_far_past_the_limit() {
    for opening in ["(", "[", "{ a: ", "\"#{", "a { ", "a do\n", "!", "a = ", "a && "] {
        assert_eq!(
            parse(format!("<%= {}x %>", opening.repeat(100 * MAX_DEPTH))),
            Err(Refusal::RubyTooDeep),
            "{opening}"
        );
    }
}

#[test]
fn brackets_in_strings_and_comments_are_not_deep() {
    let brackets = "([{".repeat(30 * MAX_DEPTH);

    assert_eq!(parse(format!("<%= '{brackets}' %>")), Ok(0));
    assert_eq!(parse(format!("<%\n# {brackets}\n%>")), Ok(0));
}

#[test]
fn reports_the_first_hundred_tags_of_invalid_ruby() {
    assert_eq!(parse("<% ) %>".repeat(5000)), Ok(100));
}
