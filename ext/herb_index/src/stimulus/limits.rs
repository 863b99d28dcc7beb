//! Keeps from the parser, which recurses, what would take it too long or too deep.

const MAX_SIZE: usize = 512 << 10;

const MAX_BRACKETS: usize = 200;

/// An expression such as `!!!a` or `a + b + c` nests without a bracket, by one level for each token at most.
const MAX_OPEN_TOKENS: usize = 5000;

pub(super) fn check(source: &str) -> Result<(), &'static str> {
    if source.len() > MAX_SIZE {
        return Err("it is larger than the limit of 512 KiB");
    }
    let is_a_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    // How many tokens were open at each bracket that still is.
    let (mut brackets, mut open, mut previous) = (Vec::new(), 0, b' ');
    for byte in source.bytes() {
        match byte {
            b'(' | b'[' | b'{' => brackets.push(open + 1),
            b')' | b']' | b'}' => open = brackets.pop().unwrap_or(open),
            b';' | b',' => open = brackets.last().copied().unwrap_or(0),
            _ if byte.is_ascii_whitespace() || is_a_letter(byte) && is_a_letter(previous) => {}
            _ => open += 1,
        }
        if brackets.len() > MAX_BRACKETS {
            return Err("it is nested more than 200 levels deep");
        }
        if open > MAX_OPEN_TOKENS {
            return Err("it has an expression of more than 5,000 tokens");
        }
        previous = byte;
    }
    Ok(())
}

#[test]
fn refuses_what_is_too_large_or_too_deep() {
    let cause = |piece: &str, times| check(&piece.repeat(times)).err().unwrap_or_default();

    assert_eq!(cause("ring(1, [2]);\n", 30_000), "");
    assert!(cause("ring();", 80_000).contains("512 KiB"));
    assert!(cause("[", 201).contains("200 levels"));
    assert!(cause("!", 5001).contains("5,000 tokens") && cause("a()", 5001).contains("5,000 tokens"));
}
