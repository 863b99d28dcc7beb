//! Pages that another tool fills in. What they hold never reaches a browser as it stands.

use herb_semantic::action_view::is_static_page;

/// Where Jekyll and Eleventy keep their sources, and what they build.
const FOLDERS: [&str; 6] = ["_drafts", "_includes", "_layouts", "_posts", "_site", "_templates"];

/// Whether it has front matter, or the tags of Liquid, Jinja or Nunjucks, or lies in one of those folders.
pub(crate) fn is_another_tools_template(path: &str, source: &str) -> bool {
    let has_tags = || source.split_once("{%").is_some_and(|(_, rest)| rest.contains("%}"));
    let is_in_folder = || path.split('/').any(|name| FOLDERS.contains(&name));
    is_static_page(path) && (source.starts_with("---\n") || is_in_folder() || has_tags())
}
