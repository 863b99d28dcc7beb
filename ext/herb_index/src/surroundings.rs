//! What a partial's callers mean for its whitespace.

use herb_semantic::action_view::render::{Name, Render, Subject};
use herb_semantic::page::{Destination, Surroundings};
use rustc_hash::FxHashSet;

use crate::Index;
use crate::catalog::FileId;
use crate::outline::{Side, Site};
use crate::path::FilePath;

impl Index {
    /// What is known of a template besides its text, with what its callers show.
    pub fn destination(&self, path: &str) -> Destination {
        let partial = Some(path).filter(|path| FilePath(path).is_partial()).and_then(|path| self.catalog().find(path));
        let surroundings = partial.map(|file| self.surroundings(file)).unwrap_or_default();
        Destination { surroundings, ..Destination::at(path, &self.conventions) }
    }

    fn surroundings(&self, partial: FileId) -> Surroundings {
        let of_side = |side| match side {
            Side::Apart => Some(false),
            Side::Touching => Some(true),
            Side::Open => None,
        };
        Surroundings {
            is_preformatted: self.any_chain(partial, |site, _| site.place.contact.is_preformatted.then_some(true)),
            touches_before: self.any_chain(partial, |site, _| of_side(site.place.contact.before)),
            touches_after: self.any_chain(partial, |site, target| {
                if is_repeated(&site.render, target) { Some(true) } else { of_side(site.place.contact.after) }
            }),
        }
    }

    /// Whether the answer is yes for a render of `start`, or where there is none, for a render of that caller.
    fn any_chain(&self, start: FileId, question: impl Fn(&Site, FilePath) -> Option<bool>) -> bool {
        let (mut waiting, mut seen) = (vec![start], FxHashSet::from_iter([start]));
        while let Some(file) = waiting.pop() {
            for edge in self.edges_to(file) {
                let site = &self.outline(edge.from).sites[edge.site];
                match question(site, self.path(file)) {
                    Some(true) => return true,
                    None if site.place.reaches_out && seen.insert(edge.from) => waiting.push(edge.from),
                    _ => {}
                }
            }
        }
        false
    }
}

/// The items of a collection are joined with nothing in between. `render tea` is no collection, but `render teas` is.
fn is_repeated(render: &Render, partial: FilePath) -> bool {
    let is_one_record = matches!(&render.name, Name::Computed(Some(word)) if word == partial.base_name());
    render.subject == Subject::Collection && !is_one_record
}

#[cfg(test)]
mod tests {
    use super::*;

    fn surroundings(page: &str) -> (bool, bool, bool) {
        let index = Index::of_files(&[
            ("app/views/teas/show.html.erb", page),
            ("app/views/teas/_outer.html.erb", "<%= render 'name' %>"),
            ("app/views/teas/_name.html.erb", "<b>Tea</b>"),
        ]);
        let found = index.destination("app/views/teas/_name.html.erb").surroundings;
        (found.is_preformatted, found.touches_before, found.touches_after)
    }

    #[test]
    fn finds_text_that_touches_a_partial() {
        assert_eq!(surroundings("<p>(<%= render 'name' %> )</p>"), (false, true, false));
        assert_eq!(surroundings("<p>A <i><%= render 'name' %></i>, too</p>"), (false, false, true));
        assert_eq!(surroundings("<p><%= render 'name' -%>\ns</p>"), (false, false, true));
        assert_eq!(surroundings("<p>(<%= render 'outer' %>)</p>"), (false, true, true));
        assert_eq!(surroundings("<%= render partial: 'name', collection: teas %>\n"), (false, false, true));
        assert_eq!(surroundings("a<div><%= render 'name' %></div>b <%= render 'outer' %>\n"), (false, false, false));
    }

    #[test]
    fn finds_preformatted_text_around_a_partial() {
        let pages = [
            "<pre> <%= render 'outer' %> </pre>",
            "<script type='text/template'> <%= render 'name' %> </script>",
            "<p class='whitespace-pre-line'> <%= render 'name' %> </p>",
            "<p title=' <%= render 'name' %> '></p>",
            "<%= tag.pre render('name') %>",
        ];
        for page in pages {
            assert!(surroundings(page).0, "{page}");
        }
        assert!(!surroundings("<script>show('<%= j render('name') %>')</script>").0);
    }
}
