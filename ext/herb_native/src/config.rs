use std::path::Path;

use herb_workspace::{CheckOptions, Checker};
use magnus::prelude::*;
use magnus::typed_data::Obj;
use magnus::{Error, RString, Ruby, Value};

use crate::convert::{self, lint_error};
use crate::guard;

#[magnus::wrap(class = "Herb::Lint::Native::Config", free_immediately)]
pub(crate) struct Config(herb_workspace::Config);

impl Config {
    pub(crate) fn from_json(ruby: &Ruby, json: String) -> Result<Self, Error> {
        let root = convert::working_directory(ruby)?;
        let config = guard::run(ruby, json.len(), || herb_workspace::Config::from_json(&json, &root))?;
        config.map(Self).map_err(|error| lint_error(ruby, error))
    }

    pub(crate) fn load(ruby: &Ruby, path: RString) -> Result<Self, Error> {
        let (path, here) = (convert::os_string(path), convert::working_directory(ruby)?);
        let config = guard::run(ruby, 0, || herb_workspace::Config::load(Path::new(&path), &here))?;
        config.map(Self).map_err(|error| lint_error(ruby, error))
    }

    /// The settings of a `Herb::Config::LinterConfig`.
    pub(crate) fn of(config: Value) -> Result<herb_workspace::Config, Error> {
        Ok(config.funcall::<_, _, Obj<Self>>("native", ())?.0.clone())
    }

    pub(crate) fn warnings(&self) -> Vec<String> {
        let checker = Checker::new(&self.0, CheckOptions::default());
        self.0.warnings().iter().chain(checker.iter().flat_map(Checker::warnings)).cloned().collect()
    }

    pub(crate) fn fail_level(&self) -> &'static str {
        self.0.fail_level().as_str()
    }
}
