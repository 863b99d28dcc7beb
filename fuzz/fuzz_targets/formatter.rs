//! A template that parses is formatted. That keeps the page and leaves nothing for a second run.

#![no_main]

use herb_formatter::{Error, Options, format_bytes, is_formatted};
use herb_fuzz::assert_same_page;
use herb_semantic::page::Destination;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let narrow = Options { max_line_length: 30, wrap_ruby: true, ..Options::default() };
    for options in [Options::default(), narrow] {
        let once = match format_bytes(bytes, &Destination::default(), &options) {
            Ok(once) => once,
            Err(refusal @ (Error::Unsafe(_) | Error::Unstable)) => panic!("{refusal}"),
            Err(Error::Skipped(_) | Error::Refused(_) | Error::Parse { .. } | Error::TooLarge | Error::Misread) => {
                continue;
            }
        };
        assert_same_page(bytes, &once);
        let twice = format_bytes(&once, &Destination::default(), &options).expect("the result can be formatted");
        assert_eq!(twice.escape_ascii().to_string(), once.escape_ascii().to_string());
        assert_eq!(is_formatted(&once, &Destination::default(), &options), Ok(true));
    }
});
