//! `adapt`: from an old routine, or its description, to the source of its replacement.

mod against;
mod bench;
mod check;
pub mod description;
mod draft;
mod from;
mod learn;
mod matching;
pub mod options;
mod original;
mod presets;
mod prose;
mod replacement;
mod subject;
mod text;
mod writing;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use crate::failure::{Outcome, Verdict};
use bench::Bench;
use description::roles::Role;
use description::{Description, names};
use options::{LONGEST_DESCRIPTION, Options, Origin};
use original::compilers::Compilers;
use original::workshop::Workshop;

fn read(path: &Path) -> Outcome<String> {
    let source: Box<dyn Read> = match path.as_os_str() == "-" {
        true => Box::new(io::stdin()),
        false => Box::new(
            File::open(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?,
        ),
    };
    crate::table::short_text(source, LONGEST_DESCRIPTION)
}

/// Letters that can end no comment, and start no directive.
fn harmless(name: &str) -> String {
    let is_safe = |letter: char| letter.is_ascii_alphanumeric() || "._+-".contains(letter);
    name.chars().take(40).map(|letter| if is_safe(letter) { letter } else { '_' }).collect()
}

/// Keeps the routines that the user has named, if any.
fn select(description: &mut Description, wanted: &[String]) -> Outcome<()> {
    let language = description.language;
    let is_it = |own: &str, name: &str| {
        names::are_same(own, name.rsplit("::").next().unwrap_or(name), language)
    };
    if let Some(name) =
        wanted.iter().find(|name| !description.routines.iter().any(|own| is_it(&own.name, name)))
    {
        return Err(format!("the description has no routine {name}").into());
    }
    description
        .routines
        .retain(|own| wanted.is_empty() || wanted.iter().any(|name| is_it(&own.name, name)));
    Ok(())
}

fn print(text: &str) -> Outcome<Verdict> {
    io::stdout().write_all(text.as_bytes())?;
    Ok(Verdict::Passed)
}

fn with_bench(options: &Options, run: impl FnOnce(&Bench) -> Outcome<Verdict>) -> Outcome<Verdict> {
    let workshop = Workshop::open()?;
    let compilers = Compilers::new(&workshop, &options.flags)?;
    run(&Bench::new(options, &compilers)?)
}

pub fn run(options: &Options) -> Outcome<Verdict> {
    let (mut description, origin) = match &options.origin {
        Origin::List => return print(&presets::list()),
        Origin::Sources => return with_bench(options, from::run),
        Origin::Preset(_, text) if options.prints_description => return print(text),
        Origin::Preset(name, text) => (description::parse(text)?, format!("the preset {name}")),
        Origin::File(path) => {
            let description = description::parse(&read(path)?)
                .map_err(|fault| format!("{}, {fault}", path.display()))?;
            (description, harmless(&path.file_name().unwrap_or_default().to_string_lossy()))
        }
    };
    select(&mut description, &options.routines)?;
    if !options.files.is_empty() {
        let is_preset = matches!(options.origin, Origin::Preset(..));
        return with_bench(options, |bench| against::run(bench, description, &origin, is_preset));
    } else if options.is_bare {
        description.scope.clear();
    }
    // A program may have kept its own helper for the band or the zone.
    for routine in &mut description.routines {
        routine.attributes.is_weak = !routine.ways().iter().any(|&way| {
            Role::coordinates(way)[1].iter().any(|&role| routine.output(role, way).is_some())
        });
    }
    writing::warn_of_form(&description);
    print(&writing::source(&description, &origin))
}
