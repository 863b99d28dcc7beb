use herb_formatter::{IndentStyle, Layout, Options};
use herb_semantic::html::facts;
use herb_semantic::page::Destination;
use magnus::prelude::*;
use magnus::r_hash::ForEach;
use magnus::{Error, Integer, RHash, RString, Ruby, Symbol, Value};

use crate::convert::{self, lint_error};
use crate::{guard, kinds, parts, print};

pub(crate) fn void_elements() -> Vec<&'static str> {
    facts::VOID_ELEMENTS.to_vec()
}

/// `Native.format_file`
pub(crate) fn file(ruby: &Ruby, source: RString, options: RHash) -> Result<RString, Error> {
    let (bytes, options) = (convert::bytes(source), read_options(ruby, options)?);
    let result =
        guard::run(ruby, bytes.len(), || herb_formatter::format_bytes(&bytes, &Destination::default(), &options))?;
    finish(ruby, result, source, None)
}

/// `Native.format_node`. The tree is printed and parsed again, so that changes made in Ruby count.
pub(crate) fn node(ruby: &Ruby, node: Value, path: Option<RString>, options: RHash) -> Result<RString, Error> {
    let mut unknown = Vec::new();
    let source = print::print_and_locate(ruby, ruby.ary_from_iter([parts::checked(ruby, node)?]), |node, bytes| {
        let name: RString = node.funcall::<_, _, Value>("type", ())?.to_r_string()?;
        unknown.extend((!kinds::is_known_type(&convert::text(name))).then_some(bytes));
        Ok(())
    })?;
    // Inner nodes come first. Only the outermost need keeping.
    unknown.reverse();
    unknown.dedup_by(|inner, outer| outer.start <= inner.start && inner.end <= outer.end);
    unknown.reverse();

    let (bytes, options) = (convert::bytes(source), read_options(ruby, options)?);
    let result = guard::run(ruby, bytes.len(), || herb_formatter::format_fragment(&bytes, &unknown, &options))?;
    finish(ruby, result, source, path)
}

fn finish(
    ruby: &Ruby,
    result: Result<Vec<u8>, herb_formatter::Error>,
    source: RString,
    path: Option<RString>,
) -> Result<RString, Error> {
    let name = || path.map_or("the source".to_owned(), convert::text);
    let formatted = match result {
        Ok(formatted) => formatted,
        Err(herb_formatter::Error::Skipped(_)) => convert::bytes(source),
        Err(error) => return Err(lint_error(ruby, format!("cannot format {}: {error}", name()))),
    };
    Ok(convert::string_like(ruby, source, &formatted))
}

fn read_options(ruby: &Ruby, given: RHash) -> Result<Options, Error> {
    let mut options = Options::default();
    given.foreach(|key: Symbol, value: Value| {
        let name = key.name()?;
        let invalid = |message: String| Error::new(ruby.exception_arg_error(), message);
        let up_to = |most: usize| {
            let number = Integer::try_convert(value)?.to_usize().ok().filter(|number| (1..=most).contains(number));
            number.ok_or_else(|| invalid(format!("{name} must be from 1 to {most}")))
        };
        let symbol = || Symbol::try_convert(value);
        match &*name {
            "indent_width" => options.indent_width = up_to(Options::MAX_INDENT_WIDTH)?,
            "max_line_length" => options.max_line_length = up_to(Options::MAX_LINE_LENGTH)?,
            "indent_style" => {
                options.indent_style =
                    convert::choice(ruby, symbol()?, &[("space", IndentStyle::Space), ("tab", IndentStyle::Tab)])?
            }
            "layout" => {
                options.layout =
                    convert::choice(ruby, symbol()?, &[("compact", Layout::Compact), ("expanded", Layout::Expanded)])?
            }
            "wrap_ruby" => options.wrap_ruby = value.to_bool(),
            "compact_control_flow" => options.compact_control_flow = value.to_bool(),
            "single_line_threshold_ratio" => options.single_line_threshold_ratio = f64::try_convert(value)?,
            _ => return Err(invalid(format!("unknown keyword: :{name}"))),
        }
        Ok(ForEach::Continue)
    })?;
    Ok(options)
}
