//! Printing results and summaries.

use std::fmt::Display;
use std::io::{self, Write};

use inductive_graph::Node;
use inductive_graph::io::GraphFile;

/// Writes to standard error, where a closed pipe is no reason to stop.
pub fn summary(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints tab-separated rows, with the file's own names for nodes.
pub struct Table<'a> {
    pub out: &'a mut dyn Write,
    pub file: &'a GraphFile,
}

impl<'a> Table<'a> {
    pub fn name(&self, node: Node) -> &'a str {
        self.file.name(node).expect("the node is one of the file's")
    }

    /// One node a line.
    pub fn column(&mut self, nodes: impl IntoIterator<Item = Node>) -> io::Result<()> {
        nodes.into_iter().try_for_each(|node| self.row([node]))
    }

    /// Ends the rows, so that the summary comes after them on a terminal.
    pub fn close(&mut self, message: impl Display) -> io::Result<()> {
        self.out.flush().map(|()| summary(message))
    }

    pub fn row(&mut self, nodes: impl IntoIterator<Item = Node>) -> io::Result<()> {
        self.names(nodes)?;
        self.out.write_all(b"\n")
    }

    pub fn row_with(
        &mut self,
        nodes: impl IntoIterator<Item = Node>,
        value: impl Display,
    ) -> io::Result<()> {
        self.names(nodes)?;
        writeln!(self.out, "\t{value}")
    }

    fn names(&mut self, nodes: impl IntoIterator<Item = Node>) -> io::Result<()> {
        for (index, node) in nodes.into_iter().enumerate() {
            if index > 0 {
                self.out.write_all(b"\t")?;
            }
            self.out.write_all(self.name(node).as_bytes())?;
        }
        Ok(())
    }
}
