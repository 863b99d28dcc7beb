use herb_syntax::{Refusal, Span, Text, Tree};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[rustfmt::skip]
const FRAGMENTS: &[&[u8]] = &[
    b"<", b">", b"</", b"/>", b"<div", b"<p>", b"</p>", b"<li>", b"<b>", b"</b>", b"</div>", b"<br>", b"<script>", b"</script>",
    b"<pre>", b"</pre>", b"<!--", b"-->", b"<![CDATA[", b"]]>", b"<?xml", b"?>", b"<!DOCTYPE", b" a", b"=", b"\"", b"'", b" ",
    b"\n", b"\r\n", b"\r", b"\0", b"<%", b"<%=", b"<%#", b"<%%", b"%>", b"-%>", b"<% if a %>", b"<% else %>", b"<% end %>",
    b"<% a do %>", b"<% end; end %>", b"<% case a when 1 %>", b"<%= javascript_tag do %>", b"<%= a %>", b"<<~A", b"\nA\n",
    b"\n=begin", b"\n=end", b"#{", b"}", b"\xC3\xA9", b"\xE9", b"\x95\x5C\x82\xA0", b"\xEF\xBB\xBF", b"\xF4\x8F\xBF\xA9",
];

fn assert_lossless(bytes: &[u8]) {
    let text = Text::decode_anything(bytes).unwrap();
    let tree = Tree::parse(text.as_str()).unwrap();

    assert_eq!(tree.print(), text.as_str());
    assert_eq!(text.byte_offset(text.as_str().len()), bytes.len());
    if !bytes.contains(&b'\r') {
        assert_eq!(text.encode(&tree.print()), bytes);
    }
    assert!(tree.nodes().all(|node| node.parent().unwrap().span().contains(node.span())));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_bytes_print_back(bytes in prop::collection::vec(any::<u8>(), 0..60)) {
        assert_lossless(&bytes);
    }

    #[test]
    fn any_jumble_of_syntax_prints_back(fragments in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..24)) {
        assert_lossless(&fragments.concat());
    }
}

#[test]
fn reads_files_as_people_save_them() {
    for (bytes, expected) in [
        (&b"\xEF\xBB\xBFa\r\nb\rc\n"[..], "a\nb\nc\n"),
        (b"pr\xE9f\xE9r\xE9s \x80", "préférés €"),
        (b"\x95\x5C\x8E\xA6", "表示"),
        (b"a\0b", "a\0b"),
    ] {
        assert_eq!(Text::decode(bytes).unwrap().as_str(), expected);
    }
}

#[test]
fn splices_without_touching_other_bytes() {
    let text = Text::decode(b"\xEF\xBB\xBF\xC3\xA9\xFF \r\nb\nc\r\n").unwrap();
    let space = text.as_str().find(' ').unwrap();

    let spliced = text.splice([(Span::empty(0), "x\n"), (Span::at(space, 1), "")]);

    assert_eq!(spliced, b"\xEF\xBB\xBFx\r\n\xC3\xA9\xFF\r\nb\nc\r\n");
}

#[test]
fn refuses_what_is_no_template() {
    let refusal = |bytes| Text::decode(bytes).err();

    assert_eq!(refusal(b"\xFF\xFE<\0p\0>\0"), Some(Refusal::WideEncoding));
    assert_eq!(refusal(b"\0<\0p\0>\0a"), Some(Refusal::WideEncoding));
    assert_eq!(refusal(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01"), Some(Refusal::Binary));
}
