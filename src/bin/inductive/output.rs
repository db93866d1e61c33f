//! Printing results and summaries.

use std::fmt::Display;
use std::io::{self, Write};

use inductive_graph::Node;
use inductive_graph::io::GraphFile;

/// Writes to standard error, where a closed pipe is no reason to stop.
pub fn summary(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// A name in a tab-separated row. As in CSV, it is quoted if it could be misread.
pub struct Field<'a>(pub &'a str);

impl Field<'_> {
    fn is_plain(&self) -> bool {
        !self.0.starts_with('"')
            && !self.0.bytes().any(|byte| matches!(byte, b'\t' | b'\n' | b'\r'))
    }
}

impl Display for Field<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.is_plain() {
            f.write_str(self.0)
        } else {
            write!(f, "\"{}\"", self.0.replace('"', "\"\""))
        }
    }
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

    /// `None` is an empty field.
    pub fn row(&mut self, nodes: impl IntoIterator<Item: Into<Option<Node>>>) -> io::Result<()> {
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

    fn names(&mut self, nodes: impl IntoIterator<Item: Into<Option<Node>>>) -> io::Result<()> {
        for (index, node) in nodes.into_iter().enumerate() {
            if index > 0 {
                self.out.write_all(b"\t")?;
            }
            match Field(node.into().map_or("", |node| self.name(node))) {
                field if field.is_plain() => self.out.write_all(field.0.as_bytes())?,
                field => write!(self.out, "{field}")?,
            }
        }
        Ok(())
    }
}
