//! `herb-lint --lsp`.

use herb_server::Ending;
use herb_workspace::Error;

use crate::flags::LintFlags;
use crate::{Host, Status};

pub(crate) fn run(flags: &LintFlags, host: &Host) -> Result<Status, Error> {
    let server_host = herb_server::Host {
        working_directory: host.working_directory,
        gem_path: host.gem_path,
        rule_loader: (!flags.no_custom_rules).then_some(host.rule_loader),
        cancel: host.cancel,
    };
    let streams = (host.take_standard_streams)().map_err(Error::Output)?;
    match herb_server::serve_streams(streams, server_host).map_err(|error| Error::Threads(error.to_string()))? {
        Ending::Orderly => Ok(Status::Clean),
        // The protocol asks for 1.
        Ending::Abrupt => Ok(Status::Findings),
    }
}
