//! Keeps from the JavaScript parser, which recurses, what would take it too long or too deep.

use std::{panic, thread};

use herb_syntax::STACK_SIZE;

const MAX_SIZE: usize = 512 << 10;

const MAX_BRACKETS: usize = 200;

/// What follows a `<` may be a type or a value. TypeScript tries both, so each level of `a<(b = …)` doubles the time.
const MAX_AMBIGUOUS_BRACKETS: usize = 12;

/// An expression such as `!!!a` or `a + b + c` nests without a bracket, by one level for each token at most.
const MAX_OPEN_TOKENS: usize = 5000;

/// More than the parser's frames for one token take, also in a build that is not optimised.
const STACK_PER_TOKEN: usize = 4 << 10;

/// Runs `parse` if the source is within the limits.
pub fn within<T: Send>(source: &str, parse: impl FnOnce() -> T + Send) -> Result<T, &'static str> {
    // A bracket in a string, or a comma in a comment, hides depth from the count. Only the tokens surely bound it.
    let stack = count_tokens(source)? * STACK_PER_TOKEN;
    if stack < STACK_SIZE / 2 {
        return Ok(parse());
    }
    thread::scope(|scope| {
        let started = thread::Builder::new().stack_size(stack).spawn_scoped(scope, parse);
        let parser = started.map_err(|_| "there is not enough memory to read it")?;
        Ok(parser.join().unwrap_or_else(|panic| panic::resume_unwind(panic)))
    })
}

/// The state of the count at a bracket that is still open.
#[derive(Clone, Copy, Default)]
struct Level {
    open_tokens: usize,
    ambiguous_brackets: usize,
}

fn count_tokens(source: &str) -> Result<usize, &'static str> {
    if source.len() > MAX_SIZE {
        return Err("it is larger than the limit of 512 KiB");
    }
    let is_a_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    let (mut brackets, mut level) = (Vec::new(), Level::default());
    let (mut tokens, mut previous, mut follows_an_angle) = (0, b' ', false);
    for byte in source.bytes() {
        let is_in_the_same_word = is_a_letter(std::mem::replace(&mut previous, byte)) && is_a_letter(byte);
        if byte.is_ascii_whitespace() || is_in_the_same_word {
            continue;
        }
        match byte {
            b'(' | b'[' | b'{' => {
                brackets.push(Level { open_tokens: level.open_tokens + 1, ..level });
                level.ambiguous_brackets += usize::from(follows_an_angle);
            }
            b')' | b']' | b'}' => level = brackets.pop().unwrap_or(level),
            b';' | b',' => level.open_tokens = brackets.last().map_or(0, |outer| outer.open_tokens),
            _ => level.open_tokens += 1,
        }
        follows_an_angle = byte == b'<' || follows_an_angle && !b">;([{)]}".contains(&byte);
        tokens += 1;
        if brackets.len() > MAX_BRACKETS {
            return Err("it is nested more than 200 levels deep");
        }
        if level.ambiguous_brackets > MAX_AMBIGUOUS_BRACKETS {
            return Err("it has more than 12 levels of brackets that follow a `<`");
        }
        if level.open_tokens > MAX_OPEN_TOKENS {
            return Err("it has an expression of more than 5,000 tokens");
        }
    }
    Ok(tokens)
}

#[test]
fn refuses_what_is_too_large_or_too_deep() {
    let cause = |piece: &str, times| count_tokens(&piece.repeat(times)).err().unwrap_or_default();

    assert_eq!(cause("ring(1, [2]);\n", 30_000), "");
    assert!(cause("ring();", 80_000).contains("512 KiB"));
    assert!(cause("[", 201).contains("200 levels"));
    assert_eq!(cause("if (a < f(b)) { new Set<Cup>([]); }", 100), "");
    assert!(cause("a<(b = ", 13).contains("12 levels"));
    assert!(cause("!", 5001).contains("5,000 tokens") && cause("a()", 5001).contains("5,000 tokens"));
}
