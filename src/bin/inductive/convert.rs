//! The `convert` command.

use std::io::Write;

use inductive_graph::io::{Format, Writer};

use crate::args::Converting;
use crate::failure::Failure;
use crate::input::{WeightUse, load};
use crate::output::summary;

pub fn run(args: &Converting, out: &mut dyn Write) -> Result<(), Failure> {
    let unknown = || {
        Failure::BadInput(format!(
            "the name {} does not say which format to write; give --to FORMAT",
            args.out.display()
        ))
    };
    let format = args.to.or_else(|| Format::of_path(&args.out)).ok_or_else(unknown)?;
    let weight_use = match format {
        Format::DimacsFlow => WeightUse::Capacities,
        _ => WeightUse::Weights,
    };
    let file = load(&args.source.file, &args.source.reading, weight_use)?;
    args.source.reading.check_obeyed(&[&file])?;
    let writer = if args.verbatim { Writer::new().verbatim() } else { Writer::new() };
    let lost = if args.out.as_os_str() == "-" {
        writer.write(&file, format, &mut *out)?
    } else {
        writer.write_path(&file, format, &args.out)?
    };
    out.flush()?;
    for sentence in lost {
        summary(format_args!("warning: {sentence}"));
    }
    summary(format_args!("{} nodes and {} edges written", file.node_count(), file.ends().len()));
    Ok(())
}
