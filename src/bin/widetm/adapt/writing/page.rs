//! Lines of Fortran. Statements stand in columns 7 to 72 and comments follow `!`, which both forms allow.

use crate::adapt::description::routine::Form;

const MARGIN: usize = 6;
const LAST_COLUMN: usize = 72;

pub struct Page {
    pub text: String,
    pub is_continued: bool,
    form: Option<Form>,
    depth: usize,
}

impl Page {
    pub const fn new(form: Option<Form>) -> Self {
        Self { text: String::new(), is_continued: false, form, depth: 0 }
    }

    pub fn append(&mut self, other: &Self) {
        self.text += &other.text;
        self.is_continued |= other.is_continued;
    }

    pub fn fits(&self, statement: &str) -> bool {
        MARGIN + 2 * self.depth + statement.len() <= LAST_COLUMN
    }

    pub fn comment(&mut self, text: &str) {
        self.text += &format!("! {text}\n");
    }

    /// A statement that is too long loses its spaces, and only then goes on in the next line.
    pub fn line(&mut self, statement: &str) {
        if self.fits(statement) {
            return self.text += &format!("{:1$}{statement}\n", "", MARGIN + 2 * self.depth);
        }
        let tight = [", ", " => ", " = ", " == ", " * ", " + "]
            .into_iter()
            .fold(statement.to_owned(), |text, mark| text.replace(mark, mark.trim()));
        let mut rest = format!("{:MARGIN$}{tight}", "");
        while rest.len() > LAST_COLUMN {
            // With no form named, the mark stands in column 73: free form reads it there, and fixed form does not.
            let after_comma = rest[..LAST_COLUMN - 1]
                .rfind(',')
                .map(|comma| comma + 1)
                .filter(|_| self.form.is_some());
            let (first, others) = rest.split_at(after_comma.unwrap_or(LAST_COLUMN));
            self.text +=
                &format!("{first}{}\n", if self.form == Some(Form::Fixed) { "" } else { "&" });
            (rest, self.is_continued) = (format!("{:>MARGIN$}{others}", "&"), true);
        }
        self.text += &(rest + "\n");
    }

    pub fn block(&mut self, opening: &str, lines: impl FnOnce(&mut Self)) {
        self.line(opening);
        self.depth += 1;
        lines(self);
        self.depth -= 1;
    }

    /// As many statements that begin alike as the names need.
    pub fn list(&mut self, beginning: &str, names: &[String]) {
        let mut rest = names;
        while !rest.is_empty() {
            let statement = |count: usize| format!("{beginning} {}", rest[..count].join(", "));
            let count =
                (2..=rest.len().min(32)).rfind(|&count| self.fits(&statement(count))).unwrap_or(1);
            self.line(&statement(count));
            rest = &rest[count..];
        }
    }
}
