//! A spreadsheet. Its cells go by name, it refuses circular references, and it has undo and what-if branches.
//! After each step, only the cells that the step reaches are computed and redrawn.

use std::error::Error;

use inductive_graph::acyclic::{Acyclic, Derived, Site};
use inductive_graph::prelude::*;
use inductive_graph::version::History;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// An edge leads from a cell to each formula that uses it.
type Sheet = Acyclic<KeyedDiGraph<String, Formula, ()>>;

/// An error is a value too, so that the other cells still show theirs.
type Value = Result<f64, &'static str>;

/// Each operand with the operator before it. An empty cell has none, and is 0.
#[derive(Clone, Debug, Default, PartialEq)]
struct Formula(Vec<(char, Operand)>);

#[derive(Clone, Debug, PartialEq)]
enum Operand {
    Number(f64),
    Cell(String),
}

impl Formula {
    /// Operands and operators take turns, with spaces between them.
    fn parse(text: &str) -> Outcome<Self> {
        let words = Vec::from_iter(["+"].into_iter().chain(text.split_whitespace()));
        let step = |pair: &[&str]| match *pair {
            [operator @ ("+" | "-" | "*" | "/"), word] => {
                let operand =
                    word.parse().map_or_else(|_| Operand::Cell(word.into()), Operand::Number);
                Ok((operator.parse()?, operand))
            }
            _ => Err(format!("{text:?} is no formula").into()),
        };
        words.chunks(2).map(step).collect::<Outcome<_>>().map(Self)
    }

    fn cells(&self) -> impl Iterator<Item = &String> {
        self.0.iter().filter_map(|(_, operand)| match operand {
            Operand::Cell(name) => Some(name),
            Operand::Number(_) => None,
        })
    }
}

/// All that the spreadsheet says about computing. `Derived` decides which cells need it.
fn evaluate(cell: Site<'_, Sheet, Value>) -> Value {
    let (mut sum, mut product) = (0.0, 0.0);
    for (operator, operand) in &cell.label().0 {
        let x = match operand {
            Operand::Number(x) => *x,
            Operand::Cell(name) => (*cell.input(name).ok_or("#REF!")?)?,
        };
        (sum, product) = match operator {
            '+' => (sum + product, x),
            '-' => (sum + product, -x),
            '*' => (sum, product * x),
            _ if x == 0.0 => return Err("#DIV/0!"),
            _ => (sum, product / x),
        };
    }
    Ok(sum + product)
}

struct App {
    history: History<Sheet>,
    shown: Derived<Sheet, Value>,
}

impl App {
    /// A refused entry leaves the sheet as it was.
    fn enter(&mut self, name: &str, text: &str) -> Outcome {
        let formula = Formula::parse(text)?;
        self.history.transaction(format!("{name} = {text}"), |sheet| {
            sheet.ensure_node(name.into(), Formula::default);
            for used in Vec::from_iter(sheet.predecessors(name).cloned()) {
                sheet.remove_edges(used.as_str(), name);
            }
            for used in formula.cells() {
                sheet.ensure_node(used.clone(), Formula::default);
                sheet.insert_edge(used.as_str(), name, ())?;
            }
            Outcome::Ok(sheet.relabel(name, formula))
        })?;
        self.redraw(&format!("{name} = {text}"))
    }

    /// The same for an entry, an undo, another branch or a merge.
    fn redraw(&mut self, step: &str) -> Outcome {
        let values = self.shown.follow(self.history.current())?;
        let cells =
            self.shown.changed_values(&values).into_iter().map(|name| match values.get(name) {
                Some(Ok(number)) => format!("{name} {number}"),
                Some(Err(error)) => format!("{name} {error}"),
                None => format!("{name} is gone"),
            });
        println!("{step:<40}{}", Vec::from_iter(cells).join(", "));
        self.shown = values;
        Ok(())
    }
}

fn main() -> Outcome {
    let history = History::default();
    let mut app = App { shown: Derived::forward(history.current(), evaluate)?, history };
    app.history.create_branch("main")?;
    app.enter("price", "12")?;
    app.enter("units", "500")?;
    app.enter("rent", "1000")?;
    app.enter("sales", "price * units")?;
    app.enter("profit", "sales - rent - 4 * units")?;
    app.enter("margin", "profit / sales")?;

    let refusal = app.enter("price", "profit / units").expect_err("profit depends on price");
    println!("{:<40}refused: {refusal}", "price = profit / units");

    app.enter("units", "0")?;
    app.history.undo();
    app.redraw("undo")?;

    app.history.create_branch("what-if")?;
    app.enter("price", "16")?;
    let what_if = app.shown.clone();
    app.history.switch("main")?;
    app.redraw("switch to main")?;
    app.enter("rent", "2000")?;
    println!(
        "\nThe profit is {} here, and {} at the higher price.\n",
        app.shown["profit"]?, what_if["profit"]?
    );

    app.history.merge("raise the price", "what-if")?;
    app.history.remove_branch("what-if");
    app.redraw("merge what-if")?;
    assert_eq!((app.shown["profit"], app.shown["margin"]), (Ok(4000.0), Ok(0.5)));
    Ok(())
}
