//! Singulars, plurals and the spelling of constants, by Active Support's English rules and the application's own.

use regex_lite::Regex;

use super::code::{Call, Code};

/// An ending, and what takes its place. The last that fits counts. A `^` stands for the start of the word.
#[rustfmt::skip]
const PLURALS: &[(&str, &str)] = &[
    ("", "s"), ("s", "s"), ("^axis", "axes"), ("^testis", "testes"), ("octopus", "octopi"), ("virus", "viri"),
    ("octopi", "octopi"), ("viri", "viri"), ("alias", "aliases"), ("status", "statuses"), ("bus", "buses"),
    ("buffalo", "buffaloes"), ("tomato", "tomatoes"), ("tum", "ta"), ("ium", "ia"), ("ta", "ta"), ("ia", "ia"),
    ("sis", "ses"), ("fe", "ves"), ("ffe", "ffes"), ("lf", "lves"), ("rf", "rves"), ("y", "ies"), ("ay", "ays"),
    ("ey", "eys"), ("iy", "iys"), ("oy", "oys"), ("uy", "uys"), ("yy", "yys"), ("quy", "quies"), ("x", "xes"), ("ch", "ches"),
    ("ss", "sses"), ("sh", "shes"), ("matrix", "matrices"), ("vertex", "vertices"), ("index", "indices"),
    ("^mouse", "mice"), ("^louse", "lice"), ("^mice", "mice"), ("^lice", "lice"), ("^ox", "oxen"), ("^oxen", "oxen"),
    ("quiz", "quizzes"),
];

#[rustfmt::skip]
const SINGULARS: &[(&str, &str)] = &[
    ("s", ""), ("ss", "ss"), ("news", "news"), ("ta", "tum"), ("ia", "ium"), ("analyses", "analysis"), ("bases", "basis"),
    ("diagnoses", "diagnosis"), ("prognoses", "prognosis"), ("synopses", "synopsis"), ("theses", "thesis"),
    ("analysis", "analysis"), ("basis", "basis"), ("diagnosis", "diagnosis"), ("prognosis", "prognosis"),
    ("synopsis", "synopsis"), ("thesis", "thesis"), ("ves", "fe"), ("fves", "fve"), ("hives", "hive"), ("tives", "tive"),
    ("lves", "lf"), ("rves", "rf"), ("ies", "y"), ("aies", "aie"), ("eies", "eie"), ("oies", "oie"), ("uies", "uie"),
    ("quies", "quy"), ("series", "series"), ("movies", "movie"), ("xes", "x"), ("ches", "ch"), ("sses", "ss"), ("shes", "sh"),
    ("^mice", "mouse"), ("^lice", "louse"), ("bus", "bus"), ("buses", "bus"), ("oes", "o"), ("shoes", "shoe"),
    ("crisis", "crisis"), ("crises", "crisis"), ("testis", "testis"), ("testes", "testis"), ("^axis", "axis"),
    ("^axes", "axis"), ("octopus", "octopus"), ("octopi", "octopus"), ("virus", "virus"), ("viri", "virus"),
    ("alias", "alias"), ("aliases", "alias"), ("status", "status"), ("statuses", "status"), ("^oxen", "ox"),
    ("vertices", "vertex"), ("indices", "index"), ("matrices", "matrix"), ("quizzes", "quiz"), ("databases", "database"),
];

#[rustfmt::skip]
const IRREGULARS: [(&str, &str); 6] = [
    ("person", "people"), ("man", "men"), ("child", "children"), ("sex", "sexes"), ("move", "moves"), ("zombie", "zombies"),
];

const UNCOUNTABLES: [&str; 10] =
    ["equipment", "information", "rice", "money", "species", "series", "fish", "sheep", "jeans", "police"];

pub(crate) struct Inflector {
    plurals: Vec<Rule>,
    singulars: Vec<Rule>,
    uncountables: Vec<String>,
    acronyms: Vec<String>,
}

enum Rule {
    Ending(String, String),
    Pattern(Regex, String),
}

impl Inflector {
    /// From the application's calls of `inflections`.
    pub(super) fn with<'c>(rule_sets: impl Iterator<Item = &'c Call>) -> Self {
        let rules =
            |table: &[(&str, &str)]| table.iter().map(|&(old, new)| Rule::Ending(old.into(), new.into())).collect();
        let (plurals, singulars) = (rules(PLURALS), rules(SINGULARS));
        let mut inflector =
            Self { plurals, singulars, uncountables: UNCOUNTABLES.map(str::to_owned).into(), acronyms: Vec::new() };
        IRREGULARS.iter().for_each(|(one, many)| inflector.add_irregular(one, many));

        let in_english = rule_sets.filter(|set| set.literals().all(|locale| locale == "en"));
        for call in in_english.filter_map(|set| set.block.as_ref()).flat_map(|block| Code::calls_in(&block.body)) {
            inflector.add(call);
        }
        inflector
    }

    fn add(&mut self, call: &Call) {
        let words: Vec<_> = call.literals().collect();
        match (call.name.as_str(), words.as_slice()) {
            ("acronym", words) => self.acronyms.extend(words.iter().map(|&it| it.to_owned())),
            ("uncountable", words) => self.uncountables.extend(words.iter().map(|it| it.to_lowercase())),
            ("irregular", [one, many]) => self.add_irregular(&one.to_lowercase(), &many.to_lowercase()),
            ("plural", _) => self.plurals.extend(Rule::of(call)),
            ("singular", _) => self.singulars.extend(Rule::of(call)),
            _ => {}
        }
    }

    fn add_irregular(&mut self, one: &str, many: &str) {
        self.uncountables.retain(|word| word != one && word != many);
        self.plurals.extend([one, many].map(|it| Rule::Ending(it.into(), many.into())));
        self.singulars.extend([one, many].map(|it| Rule::Ending(it.into(), one.into())));
    }

    pub(crate) fn plural(&self, word: &str) -> String {
        self.inflect(word, &self.plurals)
    }

    pub(crate) fn singular(&self, word: &str) -> String {
        self.inflect(word, &self.singulars)
    }

    fn inflect(&self, word: &str, rules: &[Rule]) -> String {
        let ends_in = |it: &String| {
            word.strip_suffix(it).is_some_and(|rest| !rest.ends_with(|it: char| it.is_alphanumeric() || it == '_'))
        };
        if word.is_empty() || word.ends_with('*') || self.uncountables.iter().any(ends_in) {
            return word.to_owned();
        }
        rules.iter().rev().find_map(|rule| rule.apply(word)).unwrap_or_else(|| word.to_owned())
    }

    /// `Admin::APIKey` is `admin/api_key`.
    pub(crate) fn underscore(&self, constant: &str) -> String {
        let mut name = constant.trim_start_matches("::").replace("::", "/");
        for acronym in self.acronyms.iter().filter(|it| it.len() > 1 && it.is_ascii()) {
            let is_whole = |&(at, _): &(usize, &str)| !name[at + acronym.len()..].starts_with(char::is_lowercase);
            let starts: Vec<_> = name.match_indices(acronym.as_str()).filter(is_whole).map(|(at, _)| at).collect();
            starts.into_iter().for_each(|at| name[at + 1..at + acronym.len()].make_ascii_lowercase());
        }
        let letters: Vec<_> = name.chars().collect();
        let mut words = String::new();
        for (at, letter) in letters.iter().enumerate() {
            let before = at.checked_sub(1).map(|it| letters[it]).filter(|it| it.is_alphanumeric());
            let starts_a_word =
                before.is_some_and(|it| !it.is_uppercase() || letters.get(at + 1).is_some_and(|it| it.is_lowercase()));
            words.extend(
                (letter.is_uppercase() && starts_a_word).then_some('_').into_iter().chain(letter.to_lowercase()),
            );
        }
        words
    }

    /// The other way round.
    pub(crate) fn camelize(&self, path: &str) -> String {
        let word = |word: &str| match self.acronyms.iter().find(|it| it.eq_ignore_ascii_case(word)) {
            Some(acronym) => acronym.clone(),
            None => word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect(),
        };
        path.split('/').map(|name| name.split('_').map(word).collect::<String>()).collect::<Vec<_>>().join("::")
    }
}

impl Rule {
    fn of(call: &Call) -> Option<Self> {
        let [old, new] = call.arguments.as_slice() else { return None };
        let Code::Regexp(written) = old else {
            return Some(Self::Ending(old.literal()?.into(), new.literal()?.into()));
        };
        let source = written.strip_prefix('/')?.rsplit_once('/')?.0.replace("\\Z", "$");
        let replacement = (1..=9)
            .fold(new.literal()?.to_owned(), |it, group| it.replace(&format!("\\{group}"), &format!("${{{group}}}")));
        Some(Self::Pattern(Regex::new(&format!("(?i){source}")).ok()?, replacement))
    }

    fn apply(&self, word: &str) -> Option<String> {
        match self {
            Self::Ending(old, new) => match old.strip_prefix('^') {
                Some(whole) => (word == whole).then(|| new.clone()),
                None => word.strip_suffix(old).map(|stem| format!("{stem}{new}")),
            },
            Self::Pattern(pattern, new) => pattern.is_match(word).then(|| pattern.replace(word, new).into_owned()),
        }
    }
}

/// A constant or a path in a form in which the two can be compared, whatever acronyms the application has.
pub(crate) fn flattened(name: &str) -> String {
    name.trim_start_matches("::").replace("::", "/").replace('_', "").to_lowercase()
}

#[test]
fn inflects_by_the_usual_rules_and_the_applications() {
    let ruby = "inflections { |it| it.acronym 'OAuth'; it.irregular 'leaf', 'leaves'; it.plural(/(cact)us$/, '\\1i') }";
    let code = Code::of(herb_syntax::ruby::RubyFile::parse(ruby.into()).unwrap().nodes().next().unwrap());
    let inflector = Inflector::with(code.as_call().into_iter());

    for (one, many) in
        [("tea", "teas"), ("entry", "entries"), ("key", "keys"), ("status", "statuses"), ("tea_leaf", "tea_leaves")]
    {
        assert_eq!((inflector.singular(many), inflector.plural(one)), (one.into(), many.into()));
    }
    assert_eq!([inflector.plural("cactus"), inflector.plural("sheep")], ["cacti", "sheep"]);
    assert_eq!(inflector.underscore("Admin::OAuthAPIKey"), "admin/oauth_api_key");
    assert_eq!(inflector.camelize("admin/oauth_key"), "Admin::OAuthKey");
}
