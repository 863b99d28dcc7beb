//! Follows text that leaves a template, through partials, components and slots, to where it is shown.

use std::sync::Arc;

use herb_semantic::action_view::OutputFormat;
use herb_semantic::page::{Application, Destination, Inlet, Outlet, Route, Shown};
use rustc_hash::{FxHashMap, FxHashSet};

use super::style_sheets::StyleSheets;
use crate::files::{FileId, FilePath, PerFile, Syntax, Word};
use crate::memo::Memo;
use crate::views::Views;

/// So many templates are followed from one block. Beyond them its destination is not known.
const MAX_STEPS: usize = 200;

#[derive(Default)]
pub(super) struct Cache {
    /// None for a file that is no ERB, or does not parse.
    routes: PerFile<Option<FxHashMap<Inlet, Route>>>,
    /// By the name of a slot.
    readers: Memo<String, Vec<FileId>>,
}

impl Cache {
    pub(super) fn forget(&mut self, file: FileId) {
        self.routes.take(file);
        self.readers = Memo::default();
    }
}

#[derive(Clone, Copy)]
pub(super) struct Outlets<'i> {
    pub(super) views: Views<'i>,
    pub(super) style_sheets: StyleSheets<'i>,
    pub(super) cache: &'i Cache,
}

impl<'i> Outlets<'i> {
    pub(super) fn shown(self, from: FilePath, outlet: Outlet) -> Shown {
        let (mut waiting, mut seen, mut shown) = (self.ends_of(from, outlet), FxHashSet::default(), Shown::AsProse);
        while let Some(end) = waiting.pop() {
            let (file, inlet) = match end {
                End::Inlet(file, inlet) if seen.len() < MAX_STEPS => (file, inlet),
                End::Inlet(..) => return shown.max(Shown::Unknown),
                End::Shown(there) => {
                    shown = shown.max(there);
                    continue;
                }
            };
            match self.route(file, &inlet) {
                None => waiting.push(End::Shown(Shown::Unknown)),
                Some(route) if seen.insert((file, inlet)) => {
                    waiting.push(End::Shown(route.shown));
                    waiting.extend(route.outlets.iter().flat_map(|it| self.ends_of(self.views.path(file), it.clone())));
                }
                Some(_) => {}
            }
        }
        shown
    }

    fn ends_of(self, from: FilePath, outlet: Outlet) -> Vec<End> {
        let into = |files: &[FileId], inlet: Inlet| {
            let for_pages = files.iter().filter(|&&file| may_be_part_of_a_page(self.views.path(file)));
            for_pages.map(|&file| End::Inlet(file, inlet.clone())).collect()
        };
        let ends: Vec<End> = match outlet {
            Outlet::Slot(name) => into(self.readers_of(&name), Inlet::Slot(name)),
            Outlet::Partial(name) => into(&self.partials(from, &name), Inlet::Block),
            Outlet::Local { partial, name } => into(&self.partials(from, &partial), Inlet::Name(name)),
            Outlet::Component { class, slot } => self.in_component(&class, slot.as_deref().unwrap_or("content")),
            Outlet::Helper(name) => vec![End::Shown(self.by_helper(&name))],
        };
        if ends.is_empty() { vec![End::Shown(Shown::Unknown)] } else { ends }
    }

    fn by_helper(self, name: &str) -> Shown {
        let mut definitions = self.views.ruby.helpers_called(name);
        if definitions.any(|it| it.shows_block_as_written) { Shown::AsWritten } else { Shown::AsProse }
    }

    /// The templates that read a slot, and the helpers, Haml and Slim that may.
    fn readers_of(self, slot: &str) -> &'i [FileId] {
        let files = self.views.files;
        let reads_it = |&file: &FileId| {
            let text = files.text(file).unwrap_or_default();
            let is_argument = |at: usize| {
                let call = text[..at].trim_end_matches([':', '"', '\'', '(', ' ']);
                let rest = text[at + slot.len()..].trim_start_matches(['"', '\'', ')', ' ']);
                let is_written = rest.starts_with([',', '{']) || rest.starts_with("do");
                call.ends_with("yield") || call.ends_with("content_for") && !is_written
            };
            let is_erb = files.path(file).syntax() == Syntax::Erb;
            text.match_indices(slot).any(|(at, _)| is_argument(at))
                && (!is_erb || self.route(file, &Inlet::Slot(slot.to_owned())).is_some())
        };
        let first_word = slot.split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap_or_default();
        self.cache.readers.get(slot, || files.with_word(Word::of(first_word)).filter(reads_it).collect())
    }

    /// All that the name may mean. Without a folder, that is the one beside a page, or else any of that name.
    fn partials(self, from: FilePath, name: &str) -> Vec<FileId> {
        let directory = self.views.directory();
        let (folder, base_name) = name.rsplit_once('/').unwrap_or((from.virtual_folder().unwrap_or_default(), name));
        let named = directory.named(&format!("{folder}/_{base_name}"));
        let is_up_to_a_controller = !name.contains('/') && (named.is_empty() || from.is_partial());
        self.views.visible(from, if is_up_to_a_controller { directory.partials_called(name) } else { named })
    }

    fn in_component(self, class: &str, slot: &str) -> Vec<End> {
        let (ruby, catalog) = (self.views.ruby, self.views.files.catalog());
        let Some(module) = ruby.module(class) else { return Vec::new() };
        let mut own_files =
            ruby.ancestry(module).classes().flat_map(|class| &class.bodies).map(|body| FilePath(&body.path));
        let templates_of = |path: FilePath| {
            let (stem, in_folder) = (path.stem(), format!("{}/{}", path.stem(), path.base_name()));
            let nearby = catalog.starting_with(stem).filter(|(_, it)| it.is_template());
            let own: Vec<_> =
                nearby.filter(|(_, it)| it.stem() == stem || it.stem() == in_folder).map(|it| it.0).collect();
            (!own.is_empty()).then_some(own)
        };
        let Some(templates) = own_files.find_map(templates_of) else {
            // It renders in Ruby, where only the names of elements can be seen.
            let mut files = module.bodies.iter().filter_map(|body| catalog.find(&body.path));
            let has_one = |file| ["pre", "textarea"].iter().any(|name| self.views.files.has_word(file, Word::of(name)));
            return Vec::from_iter(files.any(has_one).then_some(End::Shown(Shown::AsWritten)));
        };
        let inlet_of = |file| {
            let many = Inlet::Name(ruby.inflector().plural(slot));
            if self.route(file, &many).is_some() { many } else { Inlet::Name(slot.to_owned()) }
        };
        templates.into_iter().map(|file| End::Inlet(file, inlet_of(file))).collect()
    }

    fn route(self, file: FileId, inlet: &Inlet) -> Option<&'i Route> {
        let read = || {
            let path = Some(self.views.path(file)).filter(|path| path.syntax() == Syntax::Erb)?;
            let application =
                Application::Asked { style_rules: self.style_sheets.rules().clone(), outlets: Arc::default() };
            let destination = Destination { application, ..self.views.destination(path) };
            let tree = destination.parse(self.views.files.text(file).ok()?).ok()?;
            Some(Route::all_in(&tree))
        };
        self.cache.routes.get(self.views.files.catalog(), file, read).as_ref()?.get(inlet)
    }
}

/// The `.text.erb` of a partial or a layout is not the one that HTML is rendered with.
pub(super) fn may_be_part_of_a_page(path: FilePath) -> bool {
    path.syntax() != Syntax::Erb || OutputFormat::of(path.0).is_markup()
}

/// Where an outlet leads.
enum End {
    Inlet(FileId, Inlet),
    Shown(Shown),
}

#[cfg(test)]
mod tests {
    use super::Shown::*;
    use super::*;
    use crate::Index;

    const PAGE: &str = "app/views/teas/show.html.erb";

    fn shown(head: &str, files: &[(&str, &str)]) -> Shown {
        let (index, page) = (Index::of_files(files), format!("{head} a <% end %>"));
        let tree = index.destination(PAGE).parse(&page).unwrap();
        let outlets = Outlet::all_in(&tree).into_iter();
        outlets.map(|outlet| index.whitespace().outlets().shown(FilePath(PAGE), outlet)).max().unwrap()
    }

    #[test]
    fn follows_a_block_into_a_partial() {
        let into = |partial| {
            let inner = ("app/views/shared/_code.html.erb", "<pre><%= code %></pre>");
            let css = ("app/assets/stylesheets/a.css", ".poem { white-space: pre }");
            let as_text = ("app/views/teas/_card.text.erb", "<%= yield %>");
            shown("<%= render layout: 'card' do %>", &[("app/views/teas/_card.html.erb", partial), inner, css, as_text])
        };
        assert_eq!(into("<p><%= yield %></p>"), AsProse);
        assert_eq!(into("<p class='poem'><%= yield %></p>"), AsWritten);
        assert_eq!(into("<% text = yield %><%= render 'shared/code', code: text %>"), AsWritten);
        assert_eq!(into("<%= render 'card' do %><%= yield %><% end %>"), AsProse);
        assert_eq!(into("<%= brew yield %>"), Unknown);
        assert_eq!(shown("<%= render 'card' do %>", &[]), Unknown);
    }

    #[test]
    fn follows_a_block_into_a_helper() {
        let into = |body: &str| {
            let helper = format!("module TeasHelper\n  def note(&block)\n    {body}\n  end\nend");
            shown("<%= note do %>", &[("app/helpers/teas_helper.rb", &helper)])
        };
        for body in ["tag.pre(&block)", "content_tag(:pre) { yield }", "tag.p(class: 'a whitespace-pre', &block)"] {
            assert_eq!(into(body), AsWritten, "{body}");
        }
        assert_eq!(into("tag.p(class: 'preview', &block)"), AsProse);
        assert_eq!(shown("<%= note do %>", &[]), AsProse);
    }

    #[test]
    fn follows_a_slot_to_all_that_read_it() {
        let read_by = |path, text| {
            shown("<% content_for :note do %>", &[("app/views/layouts/a.html.erb", "<%= yield :note %>"), (path, text)])
        };
        assert_eq!(read_by("app/views/a/b.html.erb", "<% content_for :note, 'c' %>"), AsProse);
        assert_eq!(read_by("app/views/a/b.html.erb", "<hr title='<%= content_for(:note) %>'>"), AsWritten);
        assert_eq!(read_by("app/helpers/a_helper.rb", "def b = c(content_for(:note))"), Unknown);
        assert_eq!(shown("<% content_for :note do %>", &[]), Unknown);
    }

    #[test]
    fn follows_a_block_and_a_slot_into_a_component() {
        let files = [
            ("app/components/ui/card.rb", "class Ui::Card < ViewComponent::Base; end"),
            ("app/components/ui/card.html.erb", "<%= content %><% steps.each do |it| %><pre><%= it %></pre><% end %>"),
            ("app/components/wide_card.rb", "class WideCard < Ui::Card; end"),
            ("app/components/log.rb", "class Log < ViewComponent::Base; def call = tag.pre(content); end"),
        ];
        assert_eq!(shown("<%= render Ui::Card.new do %>", &files), AsProse);
        assert_eq!(shown("<%= render WideCard.new do |c| %><% c.with_step do %> b <% end %>", &files), AsWritten);
        assert_eq!(shown("<%= render Log.new do %>", &files), AsWritten);
        assert_eq!(shown("<%= render Other.new do %>", &files), Unknown);
    }
}
