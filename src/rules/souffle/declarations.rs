//! The lines that start with a full stop: types, relations, inputs and outputs.

use std::collections::HashMap;

use super::tokens::{Token, Tokens, invalid, unsupported};
use crate::rules::{ColumnType, Directive, DirectiveKind, RuleError};

/// Qualifiers of a relation that do not change the answer.
const HINTS: [&str; 7] =
    ["inline", "no_inline", "magic", "no_magic", "brie", "btree", "btree_delete"];
/// Pragmas that do.
const BINDING_PRAGMAS: [&str; 3] = ["fact-dir", "output-dir", "macro"];

/// The declarations as they are read. A name may be used before it is declared.
#[derive(Default)]
pub struct Declarations<'t> {
    /// Each type, with its line and the types that it is made of.
    types: Vec<(&'t str, usize, Vec<&'t str>)>,
    /// Each relation, with its line and the name and type of each column.
    relations: Vec<(&'t str, usize, Vec<(&'t str, &'t str)>)>,
    directives: Vec<(usize, Directive)>,
    inlined: Vec<&'t str>,
}

/// The declarations, with every type traced to a number or a symbol.
pub struct Signature<'t> {
    types: HashMap<&'t str, ColumnType>,
    relations: HashMap<&'t str, Vec<(String, ColumnType)>>,
    pub inlined: Vec<&'t str>,
}

fn kind_named(name: &str) -> Option<DirectiveKind> {
    match name {
        "input" => Some(DirectiveKind::Input),
        "output" => Some(DirectiveKind::Output),
        "printsize" => Some(DirectiveKind::PrintSize),
        _ => None,
    }
}

fn directive(kind: DirectiveKind, label: &str) -> Directive {
    let file = match kind {
        DirectiveKind::Input => Some(format!("{label}.facts")),
        DirectiveKind::Output => Some(format!("{label}.csv")),
        DirectiveKind::PrintSize => None,
    };
    let (label, delimiter) = (label.into(), "\t".into());
    Directive { kind, label, columns: Vec::new(), file, delimiter, headers: false }
}

impl<'t> Declarations<'t> {
    /// Reads one, and says whether one came next.
    pub fn read(&mut self, tokens: &mut Tokens<'t>) -> Result<bool, RuleError> {
        let line = tokens.line();
        let Some(word) = tokens.spelling().strip_prefix('.').filter(|it| !it.is_empty()) else {
            return Ok(false);
        };
        tokens.advance();
        match (word, kind_named(word)) {
            (_, Some(kind)) => self.directive(tokens, kind, line)?,
            ("decl", _) => self.relation(tokens, line)?,
            ("plan", _) => skip_plan(tokens)?,
            ("pragma", _) => skip_pragma(tokens)?,
            _ => {
                let name = tokens.name("the name of a type")?;
                let parts = if word == "type" && (tokens.accept("<:") || tokens.accept("=")) {
                    tokens.separated("|", |tokens| tokens.name("the name of a type"))?
                } else {
                    vec![if word == "number_type" { "number" } else { "symbol" }]
                };
                if tokens.spelling() == "{" {
                    return Err(unsupported(line, "sum types"));
                }
                self.types.push((name, line, parts));
            }
        }
        Ok(true)
    }

    fn relation(&mut self, tokens: &mut Tokens<'t>, line: usize) -> Result<(), RuleError> {
        let labels = tokens.separated(",", |tokens| tokens.name("the name of a relation"))?;
        let columns = tokens.bracketed(|tokens| {
            let name = tokens.name("the name of a column")?;
            tokens.require(":")?;
            Ok((name, tokens.name("the name of a type")?))
        })?;
        while let qualifier = tokens.spelling()
            && (HINTS.contains(&qualifier) || kind_named(qualifier).is_some())
            && *tokens.peek(1) != Token::Sign("(")
        {
            tokens.advance();
            for &label in &labels {
                self.directives
                    .extend(kind_named(qualifier).map(|it| (line, directive(it, label))));
                self.inlined.extend((qualifier == "inline").then_some(label));
            }
        }
        self.relations.extend(labels.into_iter().map(|label| (label, line, columns.clone())));
        Ok(())
    }

    fn directive(
        &mut self,
        tokens: &mut Tokens<'t>,
        kind: DirectiveKind,
        line: usize,
    ) -> Result<(), RuleError> {
        let labels = tokens.separated(",", |tokens| tokens.name("the name of a relation"))?;
        let options = if tokens.spelling() == "(" { tokens.bracketed(option)? } else { Vec::new() };
        for label in labels {
            let mut directive = directive(kind, label);
            for (key, value) in &options {
                match (*key, value.as_str()) {
                    ("IO", "file") | ("rfc4180" | "compress", "false") => {}
                    ("IO", "stdout") if kind != DirectiveKind::Input => directive.file = None,
                    ("filename" | "delimiter", "") => {
                        return Err(invalid(line, format!("the {key} is empty")));
                    }
                    ("filename", _) => directive.file = directive.file.map(|_| value.clone()),
                    ("delimiter", _) => directive.delimiter.clone_from(value),
                    ("headers", "true" | "false") => directive.headers = value == "true",
                    _ => return Err(unsupported(line, format!("the option `{key}={value}`"))),
                }
            }
            self.directives.push((line, directive));
        }
        Ok(())
    }

    pub fn resolve(self) -> Result<(Signature<'t>, Vec<Directive>), RuleError> {
        let types = HashMap::from([("symbol", ColumnType::Symbol), ("number", ColumnType::Number)]);
        let mut signature = Signature { types, relations: HashMap::new(), inlined: self.inlined };
        let mut first_parts = HashMap::new();
        for (name, line, parts) in &self.types {
            if signature.types.contains_key(name) || first_parts.insert(*name, parts[0]).is_some() {
                return Err(invalid(*line, format!("the type `{name}` is declared twice")));
            }
        }
        for &(name, line, _) in &self.types {
            let (mut chain, mut base) = (Vec::new(), name);
            while let Some(part) = first_parts.remove(base) {
                chain.push(std::mem::replace(&mut base, part));
            }
            if chain.contains(&base) {
                return Err(invalid(line, format!("the type `{base}` is made of itself")));
            }
            let base = signature.base_of(base, line)?;
            signature.types.extend(chain.into_iter().map(|name| (name, base)));
        }
        for (name, line, parts) in &self.types {
            for part in parts {
                if signature.base_of(part, *line)? != signature.types[name] {
                    return Err(invalid(
                        *line,
                        format!("the union `{name}` mixes numbers and symbols"),
                    ));
                }
            }
        }
        for (label, line, columns) in self.relations {
            let column =
                |(name, own): (&str, &str)| Ok((name.into(), signature.base_of(own, line)?));
            let columns = columns.into_iter().map(column).collect::<Result<_, RuleError>>()?;
            if signature.relations.insert(label, columns).is_some() {
                return Err(invalid(line, format!("the relation `{label}` is declared twice")));
            }
        }
        let directives = self.directives.into_iter().map(|(line, directive)| {
            Ok(Directive {
                columns: signature.columns(&directive.label, line)?.to_vec(),
                ..directive
            })
        });
        let directives = directives.collect::<Result<_, RuleError>>()?;
        Ok((signature, directives))
    }
}

impl Signature<'_> {
    pub fn base_of(&self, name: &str, line: usize) -> Result<ColumnType, RuleError> {
        self.types.get(name).copied().ok_or_else(|| match name {
            "float" => unsupported(line, "floats"),
            "unsigned" => unsupported(line, "unsigned numbers"),
            _ => invalid(line, format!("the type `{name}` is not declared")),
        })
    }

    pub fn columns(&self, label: &str, line: usize) -> Result<&[(String, ColumnType)], RuleError> {
        let undeclared = || invalid(line, format!("the relation `{label}` is not declared"));
        self.relations.get(label).map(Vec::as_slice).ok_or_else(undeclared)
    }
}

fn option<'t>(tokens: &mut Tokens<'t>) -> Result<(&'t str, String), RuleError> {
    let key = tokens.name("the name of an option")?;
    tokens.require("=")?;
    let value = match tokens.peek(0) {
        Token::Word(word) => (*word).into(),
        Token::Text(text) => text.clone(),
        Token::Number(number) => number.to_string(),
        _ => return Err(tokens.expected("the option's value")),
    };
    tokens.advance();
    Ok((key, value))
}

fn skip_plan(tokens: &mut Tokens<'_>) -> Result<(), RuleError> {
    let number = |tokens: &mut Tokens<'_>| {
        let is_number = matches!(tokens.peek(0), Token::Number(_));
        is_number.then(|| tokens.advance()).ok_or_else(|| tokens.expected("a number"))
    };
    let order = |tokens: &mut Tokens<'_>| {
        number(tokens)?;
        tokens.require(":")?;
        tokens.bracketed(number)
    };
    tokens.separated(",", order).map(drop)
}

fn skip_pragma(tokens: &mut Tokens<'_>) -> Result<(), RuleError> {
    let Token::Text(key) = tokens.peek(0) else { return Err(tokens.expected("a string")) };
    if BINDING_PRAGMAS.contains(&key.as_str()) {
        return Err(unsupported(tokens.line(), format!("the pragma {key:?}")));
    }
    tokens.advance();
    if let Token::Text(_) = tokens.peek(0) {
        tokens.advance();
    }
    Ok(())
}
