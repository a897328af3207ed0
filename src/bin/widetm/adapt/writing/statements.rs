//! The statements of a replacement, in no language. Fortran and C print them, and the model runs them.

use crate::adapt::description::names::Names;

/// The replacement's own variables. Elements count from 0.
#[derive(Clone, Copy, PartialEq)]
pub enum Local {
    How,
    Grid(usize),
    /// The number, the hemisphere, the band and the point's own zone.
    Zone(usize),
    Point(usize),
    Outcome,
    Height,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Plus,
    Times,
    Over,
    Equal,
    Unequal,
    Less,
    AtLeast,
    AtMost,
    And,
    Or,
}

#[derive(Clone, PartialEq)]
pub enum Expression {
    Whole(i32),
    /// A letter's code.
    Letter(u8),
    Real(f64),
    Truth(bool),
    /// A field by its index. A letter gives its code.
    Field(usize),
    Local(Local),
    /// Whether the caller gave this holder.
    Present(usize),
    Not(Box<Self>),
    Minus(Box<Self>),
    /// As the library's `int`, and as its `double`.
    ToInt(Box<Self>),
    ToReal(Box<Self>),
    Binary(Box<Self>, Operator, Box<Self>),
}

#[derive(Clone)]
pub enum Statement {
    /// With a comment, which may be empty.
    Set(Local, Expression, &'static str),
    /// Into a field, and in that field's type.
    Store(usize, Expression),
    /// Each condition and its statements. A condition of `None` is the last resort.
    If(Vec<(Option<Expression>, Vec<Self>)>),
    /// The code, the statements for each case, and those for any other.
    Select(Expression, Vec<(i16, Vec<Self>)>, Vec<Self>),
    /// For each point of the arrays.
    Repeat(Vec<Self>),
    /// For each batch of the arrays' points: the first statements for each point, one call for all, and then the second
    /// for each. All locals but the grid have an element for each point of a batch.
    Batches([Vec<Self>; 2]),
    Convert,
    ReadZone(usize),
    WriteZone(usize),
    /// Names a holder, which would draw a warning if nothing did.
    Ignore(usize),
}

impl Expression {
    pub fn with(self, operator: Operator, other: Self) -> Self {
        Self::Binary(Box::new(self), operator, Box::new(other))
    }

    pub fn compared(self, operator: Operator, whole: i32) -> Self {
        self.with(operator, Self::Whole(whole))
    }

    pub fn times(self, factor: f64) -> Self {
        if factor == 1.0 {
            self
        } else {
            Self::ToReal(Box::new(self)).with(Operator::Times, Self::Real(factor))
        }
    }

    pub fn negation(self) -> Self {
        Self::Not(Box::new(self))
    }

    /// Whether it needs brackets as an operand of `outer`.
    pub fn is_looser_than(&self, outer: Operator) -> bool {
        let rank = |operator| match operator {
            Operator::Times | Operator::Over => 3,
            Operator::Plus => 2,
            Operator::And | Operator::Or => 0,
            _ => 1,
        };
        match *self {
            Self::Binary(_, own, _) => rank(own) <= rank(outer) && own != outer,
            // Fortran allows no sign right after an operator of arithmetic.
            Self::Real(number) => number < 0.0 && rank(outer) >= 2,
            Self::Whole(number) => number < 0 && rank(outer) >= 2,
            _ => false,
        }
    }
}

pub fn only_if(condition: Expression, statements: Vec<Statement>) -> Statement {
    Statement::If(vec![(Some(condition), statements)])
}

/// The names of the locals.
pub struct Locals {
    pub how: String,
    pub grid: String,
    pub utm: String,
    pub point: String,
    pub outcome: String,
    pub height: String,
    /// For a zone's text: its length in Fortran, and its letters in C++.
    pub text: String,
    /// One for each rank of the arrays of points.
    pub indices: Vec<String>,
    /// In Fortran, how many points there are along each rank.
    pub extents: String,
    pub batch: Option<Batch>,
}

/// The names that [`Statement::Batches`] needs.
pub struct Batch {
    /// How many points came before it, and the place in it.
    pub done: String,
    pub place: String,
}

impl Locals {
    pub fn new(names: &mut Names, rank: usize, is_batched: bool) -> Self {
        let [how, grid, utm, point, outcome, height, text] =
            ["how", "grid", "utm", "point", "outcome", "kept", "width"]
                .map(|wish| names.fresh(wish));
        Self {
            how,
            grid,
            utm,
            point,
            outcome,
            height,
            text,
            indices: (0..rank).map(|_| names.fresh("i")).collect(),
            extents: names.fresh("extent"),
            batch: is_batched.then(|| Batch { done: names.fresh("done"), place: names.fresh("k") }),
        }
    }

    /// A local's variable, its element if that is an array, and then its point's place if there is a batch.
    pub fn name(&self, local: Local) -> (&str, Option<usize>, Option<&str>) {
        let place = self.batch.as_ref().map(|batch| batch.place.as_str());
        match local {
            Local::How => (&self.how, None, place),
            Local::Grid(index) => (&self.grid, Some(index), None),
            Local::Zone(index) => (&self.utm, Some(index), place),
            Local::Point(index) => (&self.point, Some(index), place),
            Local::Outcome => (&self.outcome, None, place),
            Local::Height => (&self.height, None, place),
        }
    }
}
