//! What was learned, as a description that is then checked like any other.

use crate::adapt::bench::{Bench, Checked};
use crate::adapt::description::routine::Shape;
use crate::adapt::description::{self, Description, Language, names};
use crate::adapt::draft::Draft;
use crate::adapt::matching::Mismatch;
use crate::adapt::original::signature::Layout;
use crate::adapt::replacement;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

/// The header that a replacement in C or C++ needs for its structures and its class.
fn header(
    bench: &Bench,
    subject: &Subject,
    routine: &description::Routine,
) -> Result<Option<String>, String> {
    let (procedure, mut found) = (&subject.target.procedure, None);
    let of_parameters =
        procedure.parameters.iter().chain(&procedure.result).map(|parameter| &parameter.layout);
    let of_variables = subject.target.variables.iter().filter(|own| {
        routine.holders.iter().any(|holder| {
            holder.name.as_ref() == Some(&own.name) && matches!(holder.shape, Shape::Structure(..))
        })
    });
    let structures = of_parameters
        .chain(of_variables.map(|own| &own.layout))
        .filter_map(|layout| if let Layout::Structure(own) = layout { Some(own) } else { None });
    for structure in
        structures.chain(&procedure.class).filter(|_| procedure.language != Language::Fortran)
    {
        let file = structure
            .file
            .as_ref()
            .filter(|&file| *file != procedure.file && !file.starts_with("/usr"));
        let name =
            file.and_then(|file| file.file_name()?.to_str()).filter(|name| names::is_header(name));
        let is_source = bench
            .program
            .sources
            .iter()
            .any(|source| !source.is_header && Some(&source.path) == structure.file.as_ref());
        match name.filter(|_| !is_source) {
            Some(name) => found = Some(name.to_owned()),
            None => {
                return Err(format!(
                    "{} uses {}, which no other file can see",
                    subject.title(),
                    structure.name
                ));
            }
        }
    }
    Ok(found)
}

/// The text of the description, and the cause if it gives no file that could stand in for the old routines.
pub fn describe(bench: &Bench, learned: &[(&Subject, &Draft)]) -> (String, Option<String>) {
    let first = &learned[0].0.target.procedure;
    let routines: Vec<_> =
        learned.iter().map(|(subject, draft)| draft.described(subject)).collect();
    let is_whole_module = bench.program.procedures.iter().all(|own| {
        own.scope != first.scope
            || learned.iter().any(|(subject, _)| subject.target.procedure.symbol == own.symbol)
    });
    let mut description = Description {
        language: first.language,
        scope: if first.language == Language::Cxx || is_whole_module {
            first.scope.clone()
        } else {
            Vec::new()
        },
        has_c_linkage: first.language == Language::Cxx && !first.symbol.starts_with("_Z"),
        form: None,
        header: None,
        routines,
    };
    let mut obstacle = None;
    for ((subject, draft), routine) in learned.iter().zip(&description.routines) {
        let own = &subject.target.procedure;
        let is_hidden = own.language != Language::Fortran
            && draft.parts.iter().any(|part| subject.usages[part.slot].is_private);
        match header(bench, subject, routine) {
            _ if (own.language, &own.scope) != (first.language, &first.scope) => {
                obstacle = Some("the routines are in different languages or scopes".into())
            }
            _ if is_hidden => {
                obstacle = Some(format!("{} uses a static variable", subject.title()))
            }
            Ok(header) => description.header = header.or(description.header),
            Err(cause) => obstacle = Some(cause),
        }
    }
    if !replacement::stands_alone(&description) && first.language == Language::Fortran {
        description.scope.clear();
    }
    let comments: Vec<_> = learned
        .iter()
        .map(|(subject, _)| subject.target.procedure.heading().replace(char::is_control, " "))
        .collect();
    (description::print(&description, &comments), obstacle)
}

/// From here on, all is as for a description that the user has written.
pub fn check_learned(bench: &Bench, learned: &[(&Subject, &Draft)]) -> Outcome<Checked> {
    let (options, failed) = (bench.options, |cause| Ok(Checked::failure(cause)));
    let ((text, obstacle), is_patch) =
        (describe(bench, learned), options.is_patch || options.prints_description);
    if let Some(obstacle) = obstacle.filter(|_| !is_patch) {
        return failed(format!(
            "{obstacle}, so a replacement must stand in the old one's place: use --patch"
        ));
    }
    // A patch needs no one description of all the routines, which may be in several languages.
    let texts = if options.is_patch {
        learned.chunks(1).map(|one| describe(bench, one).0).collect()
    } else {
        vec![text.clone()]
    };
    let mut descriptions =
        match texts.iter().map(|text| description::parse(text)).collect::<Result<Vec<_>, _>>() {
            Ok(descriptions) => descriptions,
            Err(fault) => return failed(format!("what was learned makes no description: {fault}")),
        };
    let mut description = descriptions.remove(0);
    description.routines.extend(descriptions.into_iter().flat_map(|other| other.routines));
    let drafts = learned
        .iter()
        .zip(&description.routines)
        .map(|(&(subject, _), routine)| Ok((subject, subject.draft_of(routine)?)));
    let drafts = match drafts.collect::<Result<Vec<_>, Mismatch>>() {
        Ok(drafts) => drafts,
        Err(Mismatch { cause, .. }) => {
            return failed(format!("what was learned makes no description: {cause}"));
        }
    };
    let can_splice = learned.iter().all(|(subject, _)| subject.found.obstacle.is_none());
    let mut checked = bench.check(
        &description,
        &drafts,
        "what it learned",
        options.is_patch || is_patch && can_splice,
    )?;
    if options.prints_description {
        checked.text = checked.text.map(|_| text.into_bytes());
    }
    Ok(checked)
}
