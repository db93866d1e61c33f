//! Reading a table's weights, with a decimal point or a decimal comma.

use crate::io::Number;
use crate::io::error::{Fault, excerpt};

pub struct Numbers {
    has_decimal_comma: bool,
    is_beside_semicolons: bool,
    /// The first line with a decimal comma, and the first whose point may group thousands.
    first_comma: Option<u64>,
    first_grouped: Option<u64>,
}

impl Numbers {
    pub fn new(has_decimal_comma: bool, delimiter: char) -> Self {
        let is_beside_semicolons = delimiter == ';';
        Self { has_decimal_comma, is_beside_semicolons, first_comma: None, first_grouped: None }
    }

    pub fn read(&mut self, line: u64, field: &str) -> Result<Number, Fault> {
        let parse = |text: &str| text.parse().map_err(|_| Fault::at(line, refusal(field)));
        if self.has_decimal_comma {
            let whole = field.split(',').next().unwrap_or(field);
            let point = if is_grouped(whole, '.') { "" } else { "?" };
            return parse(&field.replace('.', point).replace(',', "."));
        }
        if field.bytes().all(|byte| byte != b',') {
            if self.is_beside_semicolons && is_grouped(field, '.') {
                self.first_grouped.get_or_insert(line);
            }
            return parse(field.trim());
        }
        if field.contains('.') || (!self.is_beside_semicolons && is_grouped(field, ',')) {
            let cause = format!(
                "in the weight {}, a mark may group thousands; remove it, or pass --decimal-comma",
                excerpt(field)
            );
            return Err(Fault::at(line, cause));
        }
        self.first_comma.get_or_insert(line);
        parse(&field.replace(',', "."))
    }

    /// Refuses a table whose weights, taken together, are ambiguous.
    pub fn finish(&self) -> Result<(), Fault> {
        let Some((comma, grouped)) = self.first_comma.zip(self.first_grouped) else {
            return Ok(());
        };
        let cause = format!(
            "the point in this weight may group thousands, as line {comma} has a decimal comma; \
             if so, pass --decimal-comma"
        );
        Err(Fault::at(grouped, cause))
    }
}

fn refusal(field: &str) -> String {
    match field.parse::<Number>() {
        Err(error) => {
            format!("the weight {error}; if the column is no weight, pass --weight or --unweighted")
        }
        Ok(_) => format!("the weight {} is not a number with a decimal comma", excerpt(field)),
    }
}

/// One to three digits, not starting with 0, and then groups of three.
fn is_grouped(whole: &str, mark: char) -> bool {
    let mut groups = whole.trim_start_matches(['-', '+']).split(mark);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    whole.contains(mark)
        && groups.next().is_some_and(|first| {
            (1..=3).contains(&first.len()) && !first.starts_with('0') && is_digits(first)
        })
        && groups.all(|group| group.len() == 3 && is_digits(group))
}
