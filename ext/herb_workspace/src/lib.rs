//! Configuration, files, the parallel run, reports and command lines.
