//! A lossless parser for HTML+ERB templates.
