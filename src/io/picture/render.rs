//! A picture as DOT, as Mermaid, or as an image.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use super::{Figure, Line, Picture, REMOVED};
use crate::common::replace_file::replace_file;
use crate::io::dot::write::quoted;
use crate::io::{Fault, FileError};

/// Graphviz expands entities in a label, and SVG cannot hold control characters.
fn dot_label(text: &str) -> String {
    let is_barred = |c: char| c.is_control() && c != '\n' && c != '\t';
    quoted(&text.replace('&', "&amp;").replace("\r\n", "\n").replace(is_barred, "\u{fffd}"))
}

/// Whatever Mermaid could take for syntax, Markdown or HTML becomes a numbered entity.
fn mermaid_label(text: &str) -> String {
    let mut label = String::from(if text.is_empty() { "\" " } else { "\"" });
    for c in text.chars() {
        let is_symbol = !(c.is_ascii() || c.is_control() || c.is_whitespace());
        let _ = match c {
            '\n' => label.write_str("<br>"),
            _ if c.is_alphanumeric() || c == ' ' || c == ',' || is_symbol => label.write_char(c),
            _ => write!(label, "#{};", u32::from(c)),
        };
    }
    label + "\""
}

impl Picture {
    /// The picture in Graphviz's language.
    #[must_use]
    pub fn to_dot(&self) -> String {
        let is_directed = self.lines.iter().any(|line| line.has_arrow);
        let (keyword, arrow) = if is_directed { ("digraph", "->") } else { ("graph", "--") };
        let fonts = "  node [fontname=Helvetica];\n  edge [fontname=Helvetica];\n";
        let mut dot = format!("{keyword} {{\n  rankdir=LR;\n{fonts}");
        let dashes = |mark| if mark == REMOVED { "dashed" } else { "solid" };
        for (index, &Figure { ref label, is_box, mark }) in self.figures.iter().enumerate() {
            let style = mark.map_or_else(String::new, |[stroke, fill]| {
                let colors = format!(r#"color="{stroke}", fillcolor="{fill}""#);
                format!(r#", style="filled,{}", penwidth=2, {colors}"#, dashes(mark))
            });
            let shape = if is_box { ", shape=box" } else { "" };
            let _ = writeln!(dot, "  n{index} [label={}{shape}{style}];", dot_label(label));
        }
        for Line { ends: [from, to], label, has_arrow, mark } in &self.lines {
            let (label, dashes) = (dot_label(label), dashes(*mark));
            let style = mark.map_or_else(String::new, |[color, _]| {
                format!(r#", style={dashes}, penwidth=2.5, color="{color}", fontcolor="{color}""#)
            });
            let head = if is_directed && !has_arrow { ", dir=none" } else { "" };
            let _ = writeln!(dot, "  n{from} {arrow} n{to} [label={label}{head}{style}];");
        }
        dot + "}\n"
    }

    /// The picture as a Mermaid flowchart.
    #[must_use]
    pub fn to_mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        for (index, figure) in self.figures.iter().enumerate() {
            let (open, close) = if figure.is_box { ("[", "]") } else { ("([", "])") };
            let _ = writeln!(chart, "  n{index}{open}{}{close}", mermaid_label(&figure.label));
            if let Some([stroke, fill]) = figure.mark {
                let style = format!("stroke:{stroke},fill:{fill},stroke-width:2px");
                let _ = writeln!(chart, "  style n{index} {style}");
            }
        }
        for (index, Line { ends: [from, to], label, has_arrow, mark }) in (0..).zip(&self.lines) {
            let link = match *mark {
                None => ["---", "-->"],
                REMOVED => ["-.-", "-.->"],
                Some(_) => ["===", "==>"],
            }[usize::from(*has_arrow)];
            let label = (!label.is_empty()).then(|| format!("|{}|", mermaid_label(label)));
            let _ = writeln!(chart, "  n{from} {link}{} n{to}", label.unwrap_or_default());
            if let Some([stroke, _]) = mark {
                let _ = writeln!(chart, "  linkStyle {index} stroke:{stroke},stroke-width:3px");
            }
        }
        chart
    }

    /// A sentence if [`to_mermaid`](Self::to_mermaid) gives more than Mermaid draws by default.
    #[must_use]
    pub fn mermaid_warning(&self) -> Option<String> {
        let limits = [(500, "edges", "maxEdges"), (50_000, "characters", "maxTextSize")];
        let sizes = [self.lines.len(), self.to_mermaid().encode_utf16().count()].into_iter();
        let passed = sizes.zip(limits).filter(|it| it.0 > it.1.0).map(|(size, (most, what, option))| {
            format!("the picture has {size} {what}, but Mermaid draws only {most} unless its {option} is raised")
        });
        passed.reduce(|edges, text| format!("{edges}; {text}"))
    }

    /// Writes the picture whole or not at all, as its extension says: `.dot` and `.gv` as DOT, `.mmd`
    /// as Mermaid, and any other, such as `.svg`, `.png` or `.pdf`, through Graphviz's `dot` program.
    ///
    /// # Errors
    ///
    /// Graphviz is needed and is missing or fails, or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        let path = path.as_ref();
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let content = match &*extension.to_ascii_lowercase() {
            "" => Err(io::Error::other("the name needs an extension, such as .svg")),
            "dot" | "gv" => Ok(self.to_dot().into_bytes()),
            "mmd" | "mermaid" => Ok(self.to_mermaid().into_bytes()),
            image => run_graphviz(&self.to_dot(), image),
        };
        let saved = content.and_then(|bytes| replace_file(path, |out| out.write_all(&bytes)));
        saved.map_err(|error| Fault::Io(error).in_file(path))
    }
}

fn run_graphviz(dot: &str, format: &str) -> io::Result<Vec<u8>> {
    let mut command = Command::new("dot");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.arg(format!("-T{format}")).spawn().map_err(|error| {
        let advice = "install Graphviz (`apt install graphviz`, `brew install graphviz` or `winget install graphviz`), or write a .dot file";
        io::Error::new(error.kind(), format!("cannot run `dot`: {error}; {advice}"))
    })?;
    let input = child.stdin.take();
    // From another thread, so that neither pipe can fill up and stall the other.
    let output = std::thread::scope(|scope| {
        scope.spawn(|| input.map(|mut input| input.write_all(dot.as_bytes())));
        child.wait_with_output()
    })?;
    let failure = format!("Graphviz failed: {}", String::from_utf8_lossy(&output.stderr).trim());
    if output.status.success() { Ok(output.stdout) } else { Err(io::Error::other(failure)) }
}
