//! The tables of the database and their columns, from `db/schema.rb` or `db/structure.sql`.
//!
//! It must not know which model a table is for.

use std::sync::{Arc, OnceLock};

use herb_syntax::Span;
use herb_syntax::scan::word_places;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::files::{FileId, FilePath, Files};
use crate::ruby::{Call, Code, Ruby};

/// In `CREATE TABLE`, a line that starts with one of these names no column.
const NO_COLUMNS: [&str; 9] =
    ["CHECK", "CONSTRAINT", "EXCLUDE", "FOREIGN", "FULLTEXT", "INDEX", "KEY", "PRIMARY", "UNIQUE"];

#[derive(Default)]
pub(crate) struct Cache {
    tables: OnceLock<FxHashMap<String, Vec<Column>>>,
    words_of_migrations: OnceLock<FxHashSet<String>>,
}

pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) path: Arc<str>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) struct Schema<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) cache: &'i Cache,
}

impl<'i> Schema<'i> {
    /// None if no schema has the table.
    pub(crate) fn columns_of(self, table: &str) -> Option<&'i [Column]> {
        self.tables().get(table).map(Vec::as_slice)
    }

    pub(crate) fn all_columns(self) -> impl Iterator<Item = &'i Column> {
        self.tables().values().flatten()
    }

    /// The words of the migrations that the schema does not show: all, in a project that commits none.
    pub(crate) fn words_of_migrations(self) -> &'i FxHashSet<String> {
        self.cache.words_of_migrations.get_or_init(|| {
            let (all, version) = (self.files.catalog().all(), self.version());
            let is_pending = |path: &String| number_in(FilePath(path).file_name().split('_').next()) > version;
            let roots: FxHashSet<_> = all.filter_map(|(_, path)| Some(path.0.split_once("app/models/")?.0)).collect();
            let migrations = roots.into_iter().flat_map(|root| self.files.below(&format!("{root}db/migrate")));
            let migrations =
                migrations.filter(|path| self.tables().is_empty() || version.is_some() && is_pending(path));
            let mut words = FxHashSet::default();
            for text in migrations.filter_map(|path| self.files.read(&path).ok()) {
                words.extend(word_places(&text).map(|place| text[place].to_owned()));
            }
            words
        })
    }

    /// Of the last migration that `db/schema.rb` has.
    fn version(self) -> Option<u64> {
        let script = &self.ruby.sheet(self.files.catalog().find("db/schema.rb")?).script;
        number_in(script.iter().filter_map(Code::as_call).find_map(|call| call.option("version"))?.literal())
    }

    fn tables(self) -> &'i FxHashMap<String, Vec<Column>> {
        self.cache.tables.get_or_init(|| {
            let mut tables = FxHashMap::<_, Vec<_>>::default();
            for (file, path) in self.files.catalog().all().filter(|(_, path)| path.is_schema()) {
                match self.read(file) {
                    Ok(more) => {
                        more.into_iter().for_each(|(name, columns)| tables.entry(name).or_default().extend(columns))
                    }
                    Err(cause) => {
                        self.files.warnings.add(format!("{}: {cause}, so its columns are not checked", path.0))
                    }
                }
            }
            tables
        })
    }

    fn read(self, file: FileId) -> Result<Vec<(String, Vec<Column>)>, &'i str> {
        let path = self.files.path(file);
        if !path.is_ruby() {
            return self.files.text(file).map(|sql| tables_in_sql(sql, &path.0.into()));
        }
        let sheet = self.ruby.sheet(file);
        let creations = Code::calls_in(&sheet.script).into_iter().filter(|call| call.name == "create_table");
        sheet
            .problem
            .as_deref()
            .map_or_else(|| Ok(creations.filter_map(|call| table_of(call, &sheet.path)).collect()), Err)
    }
}

fn table_of(creation: &Call, path: &Arc<str>) -> Option<(String, Vec<Column>)> {
    let column = |name: String, span| Column { name, path: path.clone(), span };
    let key = creation.option("primary_key").and_then(Code::literal).unwrap_or("id");
    let mut columns = vec![column(key.to_owned(), creation.span)];
    for call in creation.block.iter().flat_map(|block| &block.body).filter_map(Code::as_call) {
        let given = call.positional().iter().filter_map(Code::literal);
        let names: Vec<_> = match call.name.as_str() {
            "index" | "check_constraint" | "exclusion_constraint" | "unique_constraint" => Vec::new(),
            "timestamps" => vec!["created_at".to_owned(), "updated_at".to_owned()],
            "references" | "belongs_to" => given.flat_map(|it| [format!("{it}_id"), format!("{it}_type")]).collect(),
            _ => given.map(str::to_owned).collect(),
        };
        columns.extend(names.into_iter().map(|name| column(name, call.span)));
    }
    Some((without_schema(creation.arguments.first()?.literal()?), columns))
}

/// As the dumps of PostgreSQL, MySQL and SQLite write them.
fn tables_in_sql(sql: &str, path: &Arc<str>) -> Vec<(String, Vec<Column>)> {
    // A semicolon within a line belongs to a default or a comment.
    let statements = sql.split("CREATE TABLE ").skip(1).filter_map(|rest| rest.split(";\n").next()?.split_once('('));
    let table = |(head, body): (&str, &str)| {
        let name = without_schema(head.split_whitespace().last()?);
        let first_words = body.split([',', '\n']).filter_map(|part| part.split_whitespace().next());
        let is_a_name = |word: &&str| {
            !NO_COLUMNS.contains(word) && word.starts_with(|it: char| it.is_alphabetic() || "\"`_".contains(it))
        };
        let column = |word: &str| {
            let span = Span::at(word.as_ptr().addr() - sql.as_ptr().addr(), word.len());
            Column { name: word.trim_matches(['"', '`']).to_owned(), path: path.clone(), span }
        };
        // One that inherits has columns that are not listed.
        (!body.contains("INHERITS")).then(|| (name, first_words.filter(is_a_name).map(column).collect()))
    };
    statements.filter_map(table).collect()
}

fn number_in(digits: Option<&str>) -> Option<u64> {
    digits?.replace('_', "").parse().ok()
}

fn without_schema(table: &str) -> String {
    table.rsplit('.').next().unwrap_or_default().trim_matches(['"', '`']).to_owned()
}

#[test]
fn reads_either_kind_of_schema_and_warns_of_a_broken_one() {
    let files = Files::of(&[
        (
            "db/schema.rb",
            "define do\n  create_table 'teas' do |t|\n    t.string 'name'\n    t.index ['name']\n  end\nend",
        ),
        (
            "db/structure.sql",
            "CREATE TABLE public.cups (\n  id bigint COMMENT 'a; b',\n  \"size\" numeric(4,2),\n  PRIMARY KEY (id)\n);",
        ),
        ("db/queue_schema.rb", "define do"),
    ]);
    let schema =
        Schema { files: &files, ruby: Ruby { files: &files, cache: &Default::default() }, cache: &Cache::default() };
    let names = |table| schema.columns_of(table).unwrap().iter().map(|it| it.name.as_str()).collect::<Vec<_>>();

    assert_eq!((names("teas"), names("cups")), (vec!["id", "name"], vec!["id", "size"]));
    assert!(files.warnings.all().concat().starts_with("db/queue_schema.rb: it has a syntax error"));
}
