//! The calls that name an asset: those of Action View, inline_svg and vite_rails, and an application's own wrappers.

mod wrapper;

use herb_syntax::ruby::{Call, RubyNode};

pub use self::wrapper::Wrapper;
use crate::action_view::render::alternatives;

/// The options by which a helper looks elsewhere, or has something else to show.
const DIVERSIONS: [&str; 6] = ["extname", "fallback", "host", "plugin", "skip_pipeline", "type"];

/// What a helper takes a name for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssetKind {
    Any,
    Audio,
    Font,
    Image,
    Script,
    StyleSheet,
    /// One that inline_svg puts into the page.
    Svg,
    Video,
    /// Any file that Vite builds or serves.
    Vite,
}

impl AssetKind {
    pub fn of_helper(name: &str) -> Option<Self> {
        let located = ["_path", "_url"].into_iter().find_map(|it| name.strip_suffix(it));
        let located = located.or_else(|| ["path_to_", "url_to_"].into_iter().find_map(|it| name.strip_prefix(it)));
        match (name, located) {
            ("preload_link_tag", _) | (_, Some("asset")) => Some(Self::Any),
            ("audio_tag", _) | (_, Some("audio")) => Some(Self::Audio),
            (_, Some("font")) => Some(Self::Font),
            ("favicon_link_tag" | "image_submit_tag" | "image_tag" | "picture_tag", _) | (_, Some("image")) => {
                Some(Self::Image)
            }
            ("javascript_include_tag", _) | (_, Some("javascript")) => Some(Self::Script),
            ("stylesheet_link_tag", _) | (_, Some("stylesheet")) => Some(Self::StyleSheet),
            ("inline_svg_tag", _) => Some(Self::Svg),
            ("video_tag", _) | (_, Some("video")) => Some(Self::Video),
            ("vite_image_tag" | "vite_javascript_tag" | "vite_stylesheet_tag" | "vite_typescript_tag", _)
            | (_, Some("vite_asset")) => Some(Self::Vite),
            _ => None,
        }
    }

    /// What is added to a name that does not end in it.
    pub fn extension(self) -> Option<&'static str> {
        match self {
            Self::Script => Some(".js"),
            Self::StyleSheet => Some(".css"),
            _ => None,
        }
    }

    /// Whether a file with this extension is of the kind.
    pub fn takes(self, extension: &str) -> bool {
        match self {
            Self::Any | Self::Vite => true,
            Self::Audio => matches!(extension, "aac" | "flac" | "m4a" | "mp3" | "oga" | "ogg" | "opus" | "wav"),
            Self::Font => matches!(extension, "eot" | "otf" | "ttf" | "woff" | "woff2"),
            Self::Image => {
                matches!(extension, "avif" | "bmp" | "gif" | "ico" | "jpeg" | "jpg" | "png" | "svg" | "webp")
            }
            Self::Script => extension == "js",
            Self::StyleSheet => extension == "css",
            Self::Svg => extension == "svg",
            Self::Video => matches!(extension, "m4v" | "mov" | "mp4" | "ogv" | "webm"),
        }
    }

    /// Where in `public` Action View looks without a pipeline.
    pub fn public_folder(self) -> &'static str {
        match self {
            Self::Audio => "audios/",
            Self::Font => "fonts/",
            Self::Image => "images/",
            Self::Script => "javascripts/",
            Self::StyleSheet => "stylesheets/",
            Self::Video => "videos/",
            Self::Any | Self::Svg | Self::Vite => "",
        }
    }
}

/// The literals that a helper may be given as names. Those for scripts and style sheets take any number.
pub fn literal_names(call: Call<'_>) -> Vec<RubyNode<'_>> {
    let takes_many = || ["javascript", "script_tag", "stylesheet"].iter().any(|it| call.name().contains(it));
    let has_more = call.arguments().nth(1).is_some_and(|second| !second.is_hash());
    let sources = call.arguments().take(if has_more && takes_many() { usize::MAX } else { 1 });
    sources.flat_map(alternatives).filter(|it| it.literal().is_some_and(|name| !name.is_empty())).collect()
}

/// Whether an option may change where one of these helpers looks.
pub fn is_diverted(call: Call) -> bool {
    // On a tag, `type:` is only an attribute.
    let counts = |option: &&str| *option != "type" || !call.name().ends_with("_tag");
    DIVERSIONS.into_iter().filter(counts).any(|option| call.keyword(option).is_some())
}
