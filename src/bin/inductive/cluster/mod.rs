//! The `rules` command on many threads and machines.

pub mod flags;
#[cfg(feature = "dataflow")]
mod hosts;
#[cfg(feature = "dataflow")]
mod parts;
#[cfg(feature = "dataflow")]
mod results;
#[cfg(feature = "dataflow")]
mod run;
#[cfg(feature = "dataflow")]
mod secret;

#[cfg(feature = "dataflow")]
pub use run::run;

#[cfg(not(feature = "dataflow"))]
pub fn run<Args>(_: &Args, _: &mut dyn std::io::Write) -> Result<(), crate::failure::Failure> {
    Err(crate::failure::Failure::bad_input(
        "--workers and --hosts need a build with the feature `dataflow`: \
         cargo install inductive-graph --features cli,dataflow",
    ))
}
