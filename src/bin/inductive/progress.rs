//! A line on the terminal that shows that a long run is alive.

use std::cell::Cell;
use std::fmt::Display;
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(250);
const ERASE_LINE: &str = "\r\x1b[K";

/// Prints nothing for a short run, or if standard error is no terminal. Dropping it erases it.
pub struct Progress {
    due: Option<Cell<Instant>>,
    is_shown: Cell<bool>,
}

impl Progress {
    pub fn new() -> Self {
        Self {
            due: stderr().is_terminal().then(|| Cell::new(Instant::now() + PAUSE)),
            is_shown: Cell::new(false),
        }
    }

    pub fn show(&self, status: impl Display) {
        if let Some(due) = self.due.as_ref().filter(|due| due.get() <= Instant::now()) {
            due.set(Instant::now() + PAUSE);
            self.is_shown.set(true);
            let _ = write!(stderr(), "{ERASE_LINE}{status}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown.get() {
            let _ = write!(stderr(), "{ERASE_LINE}");
        }
    }
}
