//! Showing on a terminal that a long run is alive. Dropping a bar erases it.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let bar =
        bar.with_style(ProgressStyle::with_template(template).expect("the template is valid"));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(250));
    }
    bar
}

/// A bar if the size is known, and otherwise a count of bytes.
pub fn reading(name: &str, size: Option<u64>) -> ProgressBar {
    let message = format!("reading {name}");
    match size {
        Some(size) => styled(
            ProgressBar::new(size).with_message(message),
            "{spinner} {msg} {wide_bar} {bytes}/{total_bytes} {elapsed}",
        ),
        None => styled(ProgressBar::no_length().with_message(message), "{spinner} {msg}: {bytes}"),
    }
}

pub fn deriving() -> ProgressBar {
    styled(ProgressBar::no_length(), "{spinner} {human_pos} facts derived")
}
