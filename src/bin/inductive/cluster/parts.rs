//! One process's parts of the output files. They get their names only when all processes have
//! written theirs, and lose them again if one fails after that.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use inductive_graph::rules::dataflow::Share;
use tempfile::TempPath;

use crate::failure::Failure;

pub struct Parts {
    /// As in `1-of-3`.
    mark: String,
    written: Vec<(TempPath, PathBuf)>,
}

impl Parts {
    pub fn new(process: usize, processes: usize) -> Self {
        Self { mark: format!("{process}-of-{processes}"), written: Vec::new() }
    }

    /// Writes the part of the file `whole`: for `path.csv`, what will be `path.1-of-3.csv`.
    pub fn write(
        &mut self,
        whole: &Path,
        fill: &mut dyn FnMut(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let path = whole.with_extension(match whole.extension() {
            Some(extension) => format!("{}.{}", self.mark, extension.display()),
            None => self.mark.clone(),
        });
        let (folder, failed) = (path.parent().unwrap_or(&path), failure_in(&path));
        if fs::metadata(&path).is_ok_and(|old| old.permissions().readonly()) {
            return Err(failed(io::Error::other("the file is read-only")));
        }
        let hidden = tempfile::Builder::new().make_in(folder, |name| File::create_new(name));
        let (file, hidden) = hidden.map_err(&failed)?.into_parts();
        let mut out = BufWriter::with_capacity(1 << 16, &file);
        fill(&mut out)?;
        out.flush().and_then(|()| file.sync_all()).map_err(failed)?;
        self.written.push((hidden, path));
        Ok(())
    }

    pub fn publish(self, mut share: Share) -> Result<(), Failure> {
        share.wait_for_all()?;
        // All old parts go before any new one comes, so that the two never make up a set.
        for (_, path) in self.written.iter().filter(|(_, path)| path.exists()) {
            fs::remove_file(path).map_err(failure_in(path))?;
        }
        share.wait_for_all()?;
        let rename = |(hidden, path): &(TempPath, PathBuf)| {
            fs::rename(hidden, path).map_err(failure_in(path))
        };
        let outcome = self.written.iter().try_for_each(rename).and_then(|()| Ok(share.finish()?));
        outcome.inspect_err(|_| self.written.iter().for_each(|(_, path)| _ = fs::remove_file(path)))
    }
}

pub fn failure_in(path: &Path) -> impl Fn(io::Error) -> Failure + use<> {
    let name = path.display().to_string();
    move |error| Failure::BadInput(format!("{name}: {error}"))
}
