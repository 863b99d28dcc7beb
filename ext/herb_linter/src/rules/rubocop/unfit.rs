//! The cops that do not run on templates unless they are asked for by name.

pub(super) static COPS: &[&str] = &[
    // They are about files of other kinds, or about a file as a whole.
    "{Bundler,Gemspec,Metrics,Migration}/*",
    "Layout/{EndOfLine,LineLength}",
    "Lint/{*MagicComment*,EmptyFile,ScriptPermission,TopLevelReturnWithArgument}",
    "Lint/{MissingCopEnableDirective,RedundantCopDisableDirective,RedundantCopEnableDirective}",
    "Naming/FileName",
    "Sorbet/*Sigil",
    "Style/{Copyright,Encoding,FrozenStringLiteralComment,MagicCommentFormat,TopLevelMethodDefinition}",
    // Indentation, alignment and blank lines follow the markup's.
    "Layout/*{Align,Indent,EmptyLine}*",
    "Layout/{TrailingWhitespace,BlockEndNewline,EmptyComment}",
    // They break lines, and count on those cops to indent them.
    "Layout/{Multiline*Layout,*LineBreak*}",
    "Style/{CommentedKeyword,InlineComment,Semicolon}",
    // They would judge what stands for the markup and the output.
    "Lint/{EmptyBlock,EmptyConditionalBody,EmptyInPattern,EmptyWhen,Void}",
    "Style/CombinableLoops",
    // What they ask for cannot be written across tags.
    "Style/{BlockDelimiters,GuardClause,IfUnlessModifier,MultilineBlockChain,MultilineIfModifier,Next,WhileUntilModifier}",
];
