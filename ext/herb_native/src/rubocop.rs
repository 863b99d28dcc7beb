use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use herb_workspace::{RuboCopLauncher, cache};
use magnus::prelude::*;
use magnus::{Error, RArray, RModule, Ruby};

use crate::convert;

/// Asks the running Ruby how to start another like it.
pub(crate) fn launcher(ruby: &Ruby, cancel: Arc<AtomicBool>) -> Result<RuboCopLauncher, Error> {
    let launcher: RModule = convert::constant(ruby, &["Lint"], "RuboCopLauncher")?;
    Ok(RuboCopLauncher {
        command: convert::os_strings(launcher.funcall::<_, _, RArray>("command", ())?)?,
        installation: convert::text(launcher.funcall("installation", ())?),
        cache_folder: cache::folder(),
        cancel,
    })
}
