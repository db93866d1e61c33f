//! Edge lists: `a b` or `a b weight` on each line.

use super::error::{Fault, excerpt};
use super::text::{Input, for_each_line};
use super::{GraphFile, Number};

const HEADERS: [(&str, &str); 3] = [("source", "target"), ("from", "to"), ("src", "dst")];

pub(super) fn read(input: Input<'_>) -> Result<GraphFile, Fault> {
    let (mut file, mut is_first_row) = (GraphFile::default(), true);
    for_each_line(input, |line| {
        let mut fields = line.split_ascii_whitespace();
        let Some(from) = fields.next().filter(|first| !first.starts_with(['#', '%'])) else {
            return Ok(());
        };
        let to = fields.next();
        let mut fields = fields.take_while(|field| !field.starts_with(['#', '%']));
        let (Some(to), weight, None) = (to, fields.next(), fields.next()) else {
            return Err(format!("expected `from to` or `from to weight`, found {}", excerpt(line)));
        };
        let weight = weight.map(str::parse::<Number>).transpose();
        let names_columns =
            |(a, b): &(&str, &str)| from.eq_ignore_ascii_case(a) && to.eq_ignore_ascii_case(b);
        if std::mem::take(&mut is_first_row)
            && !matches!(weight, Ok(Some(_)))
            && HEADERS.iter().any(names_columns)
        {
            return Ok(());
        }
        let weight = weight.map_err(|error| format!("the weight {error}"))?;
        let (from, to) = (file.intern(from), file.intern(to));
        file.push_edge(from, to, weight);
        Ok(())
    })?;
    Ok(file)
}
