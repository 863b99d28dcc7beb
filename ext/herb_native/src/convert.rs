//! Small values on their way between Ruby and Rust.

use std::ffi::OsString;
use std::path::PathBuf;

use herb_linter::Safety;
use magnus::encoding::EncodingCapable;
use magnus::error::ErrorType;
use magnus::prelude::*;
use magnus::{Error, ExceptionClass, RArray, RModule, RString, Ruby, Symbol, TryConvert};

/// A constant of `Herb`, such as `["AST", "DocumentNode"]`.
pub(crate) fn constant<T: TryConvert>(ruby: &Ruby, modules: &[&str], name: &str) -> Result<T, Error> {
    let herb: RModule = ruby.class_object().const_get("Herb")?;
    modules.iter().try_fold(herb, |module, name| module.const_get::<_, RModule>(*name))?.const_get(name)
}

/// A `Herb::Lint::Error`.
pub(crate) fn lint_error(ruby: &Ruby, message: impl ToString) -> Error {
    constant::<ExceptionClass>(ruby, &["Lint"], "Error")
        .map_or_else(|missing| missing, |class| Error::new(class, message.to_string()))
}

/// A copy of a string's bytes, since another thread may change the string as soon as the GVL is released.
#[allow(unsafe_code)]
pub(crate) fn bytes(string: RString) -> Vec<u8> {
    // SAFETY: no Ruby code runs while the slice is in use.
    unsafe { string.as_slice() }.to_vec()
}

/// A name or message, whatever its encoding.
pub(crate) fn text(string: RString) -> String {
    String::from_utf8_lossy(&bytes(string)).into_owned()
}

/// A string with the encoding of `model`.
pub(crate) fn string_like(ruby: &Ruby, model: RString, bytes: &[u8]) -> RString {
    ruby.enc_str_new(bytes, model.enc_get())
}

pub(crate) fn safety(ruby: &Ruby, level: Symbol) -> Result<Safety, Error> {
    choice(ruby, level, &Safety::ALL.map(|safety| (safety.as_str(), safety)))
}

/// The value that a symbol stands for.
pub(crate) fn choice<T: Copy>(ruby: &Ruby, symbol: Symbol, choices: &[(&str, T)]) -> Result<T, Error> {
    let given = symbol.name()?;
    choices.iter().find(|(name, _)| *name == given).map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| format!(":{name}")).collect();
        Error::new(ruby.exception_arg_error(), format!(":{given} is not one of {}", names.join(", ")))
    })
}

/// A path or an argument, which on Unix may be any bytes.
pub(crate) fn os_string(string: RString) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes(string));
    #[cfg(not(unix))]
    return text(string).into();
}

pub(crate) fn os_strings(strings: RArray) -> Result<Vec<OsString>, Error> {
    strings.into_iter().map(|string| RString::try_convert(string).map(os_string)).collect()
}

/// Text from a file. It is called UTF-8, as Rails reads it, whether or not it is valid.
pub(crate) fn utf8(ruby: &Ruby, bytes: &[u8]) -> RString {
    ruby.enc_str_new(bytes, ruby.utf8_encoding())
}

pub(crate) fn working_directory(ruby: &Ruby) -> Result<PathBuf, Error> {
    std::env::current_dir().map_err(|error| lint_error(ruby, format!("the working directory cannot be read: {error}")))
}

/// Empty where RubyGems is turned off.
pub(crate) fn gem_path(ruby: &Ruby) -> Result<Vec<PathBuf>, Error> {
    let Ok(gem) = ruby.class_object().const_get::<_, RModule>("Gem") else { return Ok(Vec::new()) };
    Ok(os_strings(gem.funcall("path", ())?)?.into_iter().map(PathBuf::from).collect())
}

pub(crate) fn gem_folder(ruby: &Ruby, name: String) -> Result<Option<PathBuf>, Error> {
    let Ok(gem) = ruby.class_object().const_get::<_, RModule>("Gem") else { return Ok(None) };
    let specifications: magnus::RClass = gem.const_get("Specification")?;
    let newest_first: RArray = specifications.funcall("find_all_by_name", (name,))?;
    let newest: Option<magnus::Value> = newest_first.entry(0)?;
    newest.map(|it| Ok(os_string(it.funcall("gem_dir", ())?).into())).transpose()
}

pub(crate) fn message_of(error: &Error) -> Result<String, Error> {
    match error.error_type() {
        ErrorType::Exception(exception) => exception.funcall("message", ()).map(text),
        ErrorType::Error(_, message) => Ok(message.to_string()),
        ErrorType::Jump(_) => Ok(error.to_string()),
    }
}
