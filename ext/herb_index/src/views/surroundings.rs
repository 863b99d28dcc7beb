//! What a partial's callers mean for its whitespace.

use herb_semantic::action_view::render::{Name, Render, Subject};
use herb_semantic::page::Surroundings;
use rustc_hash::FxHashMap;

use super::Views;
use super::contact::Contact;
use super::steps::{Step, Verdict};
use crate::files::{FileId, FilePath};

/// The partials of which each of the three things is so.
pub(super) type AllSurroundings = [FxHashMap<FileId, ()>; 3];

impl Views<'_> {
    pub(crate) fn surroundings(self, partial: FileId) -> Surroundings {
        let all = self.cache.surroundings.get_or_init(|| self.all_surroundings());
        let [is_preformatted, touches_before, touches_after] = all.each_ref().map(|it| it.contains_key(&partial));
        Surroundings { is_preformatted, touches_before, touches_after }
    }

    fn all_surroundings(self) -> AllSurroundings {
        let repeats = |step: Step| step.render.is_some_and(|render| is_repeated(render, self.path(step.to)));
        [
            self.on_any_chain(|_, contact| contact.is_preformatted.then_some(true)),
            self.on_any_chain(|_, contact| contact.before.touches()),
            self.on_any_chain(|step, contact| if repeats(step) { Some(true) } else { contact.after.touches() }),
        ]
    }

    /// The partials for which the answer is yes at a render, or where there is none, at a render of that caller.
    fn on_any_chain(self, question: impl Fn(Step, Contact) -> Option<bool>) -> FxHashMap<FileId, ()> {
        self.spread(|step| {
            let Some(place) = step.place.filter(|_| step.render.is_some()) else { return Verdict::No };
            match question(step, place.contact) {
                Some(true) => Verdict::Yes(()),
                None if place.reaches_out => Verdict::Passes,
                _ => Verdict::No,
            }
        })
    }
}

/// The items of a collection are joined with nothing in between. `render tea` is no collection, but `render teas` is.
fn is_repeated(render: &Render, partial: FilePath) -> bool {
    let is_one_record = matches!(&render.name, Name::Computed(Some(word)) if word == partial.base_name());
    render.subject == Subject::Collection && !is_one_record
}

#[cfg(test)]
mod tests {
    use crate::Index;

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
