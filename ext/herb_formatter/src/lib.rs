//! Lays out HTML+ERB templates without changing the page.
