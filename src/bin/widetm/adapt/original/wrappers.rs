//! For each routine, a function that calls it with the driver's memory as its arguments.

use std::fmt::Write;

use super::signature::{Layout, Number, Parameter, Procedure};
use super::slots::{Owner, POINTS, TEXT_LEN, Target};
use crate::adapt::description::Language;
use crate::adapt::description::roles::Type;
use crate::adapt::description::routine::Passing;

const DRIVER: &str = "extern void *wtm_trial_routine, *wtm_trial_setup; int wtm_trial_load(void **); void wtm_trial_clear_stack(void), wtm_trial_save(void **);";

/// The descriptors of assumed-shape arrays, as gfortran 8 and later and as flang lay them out.
const DESCRIPTORS: &str = "
#include <stddef.h>
#include <string.h>
struct gnu { void *base; ptrdiff_t offset; size_t size; int version; char rank, type; short attribute; ptrdiff_t span, bounds[7][3]; };
struct llvm { void *base; size_t size; int version; char rank, type, attribute, extra; ptrdiff_t bounds[7][3]; };
static void *gnu(struct gnu *own, void *base, size_t size, int rank, int is_real, int len) {
    int index;
    *own = (struct gnu){base, -1 - (rank - 1) * len, size, 0, rank, is_real ? 3 : 1, 0, size};
    for (index = 0; index < rank; index++)
        own->bounds[index][0] = index ? len : 1, own->bounds[index][1] = 1, own->bounds[index][2] = index ? 1 : len;
    return base ? own : NULL;
}
static void *llvm(struct llvm *own, void *base, size_t size, int rank, int is_real, int len) {
    int index;
    *own = (struct llvm){base, size, 20180515, rank, is_real ? 26 + size / 4 : 8 + size / 4};
    for (index = 0; index < rank; index++)
        own->bounds[index][0] = 1, own->bounds[index][1] = index ? 1 : len, own->bounds[index][2] = index ? len * size : size;
    return base ? own : NULL;
}
";

const STRINGS: &str = "
extern \"C\" { extern void (*wtm_trial_set_string)(void *, const char *); extern const char *(*wtm_trial_get_string)(void *); }
static void wtm_trial_set(void *wtm_to, const char *wtm_text) { *(std::string *)wtm_to = wtm_text; }
static const char *wtm_trial_get(void *wtm_from) { return ((std::string *)wtm_from)->c_str(); }
";

const NAME: &str = "wtm_trial_call_";

pub fn name(index: usize) -> String {
    format!("{NAME}{index}")
}

/// The index of the first wrapper that a compiler's message names.
pub fn named_in(message: &str) -> Option<usize> {
    message.split_once(NAME)?.1.split('(').next()?.parse().ok()
}

impl Target {
    /// The index of an owner's memory in the driver. Variables have their own.
    pub fn room(&self, owner: Owner) -> Option<usize> {
        match owner {
            Owner::Result => Some(0),
            Owner::This => Some(1),
            Owner::Parameter(index) => Some(2 + index),
            Owner::Setup(index) => Some(2 + self.procedure.parameters.len() + index),
            Owner::Variable(_) => None,
        }
    }

    pub fn rooms(&self) -> usize {
        2 + self.procedure.parameters.len()
            + self.setup.as_ref().map_or(0, |setup| setup.parameters.len())
    }

    fn place(&self, owner: Owner) -> String {
        let owner =
            match self.setup.as_ref().and_then(|setup| self.procedure.shared_structure(setup)) {
                Some([own, of_setup]) if owner == Owner::Setup(of_setup) => Owner::Parameter(own),
                _ => owner,
            };
        format!("wtm_p[{}]", self.room(owner).unwrap_or_default())
    }
}

/// The C type that has a Fortran type's layout.
fn c_type(layout: &Layout) -> String {
    match layout {
        Layout::Number(Number { kind: Type::Real, size, .. }) => match size {
            4 => "float".into(),
            8 => "double".into(),
            _ => "long double".into(),
        },
        Layout::Number(Number { size, .. }) => format!("__INT{}_TYPE__", 8 * size),
        Layout::Structure(structure) => {
            let member = |(index, (_, _, layout)): (usize, &(String, usize, Layout))| match layout
                .element()
            {
                element @ (Layout::Number(_) | Layout::Structure(_)) => {
                    format!(
                        "{} m{index}[{}];",
                        c_type(element),
                        layout.size() / element.size().max(1)
                    )
                }
                _ => format!("char m{index}[{}];", layout.size()),
            };
            format!(
                "struct {{ {} }}",
                structure.members.iter().enumerate().map(member).collect::<String>()
            )
        }
        _ => "char".into(),
    }
}

/// A call by address, which reaches a private routine too.
fn fortran_call(
    target: &Target,
    procedure: &Procedure,
    owner: fn(usize) -> Owner,
    address: &str,
    is_llvm: bool,
) -> String {
    let kind = if is_llvm { "llvm" } else { "gnu" };
    let described = |place: String, element: &Layout, rank: usize, len: usize| {
        let is_real = matches!(element, Layout::Number(Number { kind: Type::Real, .. }));
        format!(
            "{kind}(&(struct {kind}){{0}}, {place}, {}, {rank}, {}, {len})",
            element.size(),
            u8::from(is_real)
        )
    };
    let (mut arguments, mut lengths) = (Vec::new(), Vec::new());
    let result = procedure
        .result
        .as_ref()
        .filter(|_| address.ends_with("routine"))
        .map(|result| &result.layout);
    let returned = match result {
        Some(Layout::Array(..) | Layout::Structure(_)) if is_llvm => {
            arguments.push(("void *".to_owned(), target.place(Owner::Result)));
            None
        }
        Some(Layout::Array(element, len, _)) => {
            arguments.push((
                "void *".to_owned(),
                described(target.place(Owner::Result), element, 1, len.unwrap_or(0)),
            ));
            None
        }
        other => other.map(c_type),
    };
    for (index, parameter) in procedure.parameters.iter().enumerate() {
        let place = target.place(owner(index));
        arguments.push(match (&parameter.layout, parameter.passing) {
            (layout @ Layout::Number(_), Passing::Value) => {
                (c_type(layout), format!("*({} *){place}", c_type(layout)))
            }
            (Layout::Array(element, _, Some(rank)), _) => {
                ("void *".into(), described(place, element, *rank, POINTS))
            }
            _ => ("void *".into(), place),
        });
        if let Layout::Characters(len) = parameter.layout {
            lengths.push(("size_t".to_owned(), len.unwrap_or(TEXT_LEN).to_string()));
        }
    }
    let (types, values): (Vec<_>, Vec<_>) = arguments.into_iter().chain(lengths).unzip();
    let call = format!("((R (*)({})){address})({})", types.join(", "), values.join(", "));
    match returned {
        Some(name) => {
            format!("{{ typedef {name} R; *(R *){} = {call}; }}", target.place(Owner::Result))
        }
        None => format!("{{ typedef void R; {call}; }}"),
    }
}

/// C, for Fortran routines. Each comes with its number.
pub fn for_fortran(targets: &[(usize, &Target)], is_llvm: bool) -> String {
    let mut text = format!("{DESCRIPTORS}{DRIVER}\n");
    for &(index, target) in targets {
        let setup = target
            .setup
            .as_ref()
            .map(|setup| fortran_call(target, setup, Owner::Setup, "wtm_trial_setup", is_llvm));
        let call =
            fortran_call(target, &target.procedure, Owner::Parameter, "wtm_trial_routine", is_llvm);
        let _ = writeln!(
            text,
            "void {}(void **wtm_p) {{ if (wtm_trial_load(wtm_p)) {{ {} wtm_trial_clear_stack(); {call} wtm_trial_save(wtm_p); }} }}",
            name(index),
            setup.unwrap_or_default()
        );
    }
    text
}

fn c_arguments(target: &Target, procedure: &Procedure, owner: fn(usize) -> Owner) -> String {
    let argument = |(index, parameter): (usize, &Parameter)| {
        let constant = if parameter.is_const { "const " } else { "" };
        let star = if parameter.passing == Passing::Pointer { "" } else { "*" };
        format!(
            "{star}({constant}{} *){}",
            parameter.layout.text(procedure.language),
            target.place(owner(index))
        )
    };
    procedure.parameters.iter().enumerate().map(argument).collect::<Vec<_>>().join(", ")
}

fn c_call(target: &Target, procedure: &Procedure, owner: fn(usize) -> Owner) -> String {
    let (name, arguments, this) =
        (procedure.full_name(), c_arguments(target, procedure, owner), target.place(Owner::This));
    match &procedure.class {
        Some(class) if procedure.is_constructor() => {
            format!("::new ({this}) {}({arguments})", class.name)
        }
        Some(class) if procedure.has_this => {
            format!("(({} *){this})->{name}({arguments})", class.name)
        }
        // The routine's file may have no declaration of a set-up from another.
        None if procedure.file != target.procedure.file => {
            let types: Vec<_> =
                procedure.parameters.iter().map(|own| own.text(procedure.language)).collect();
            let result =
                procedure.result.as_ref().map_or("void".into(), |own| own.text(procedure.language));
            format!("(({result} (*)({}))wtm_trial_setup)({arguments})", types.join(", "))
        }
        _ => format!("({name})({arguments})"),
    }
}

/// Makes the objects that need more than zeros.
fn constructions(target: &Target, constructs: bool) -> String {
    let procedure = &target.procedure;
    let this = procedure.class.clone().map(Layout::Structure).filter(|_| {
        procedure.has_this && !target.setup.as_ref().is_some_and(Procedure::is_constructor)
    });
    let parameters = (0..procedure.parameters.len())
        .map(Owner::Parameter)
        .chain((0..target.rooms()).map(Owner::Setup));
    let objects = parameters
        .filter_map(|owner| Some((owner, &target.parameter(owner)?.layout)))
        .chain(this.iter().map(|this| (Owner::This, this)));
    let is_made = |(_, layout): &(Owner, &Layout)| match layout {
        Layout::Structure(structure) => structure.has_default_constructor && constructs,
        other => **other == Layout::String,
    };
    objects
        .filter(is_made)
        .map(|(owner, layout)| {
            format!("::new ({}) {}(); ", target.place(owner), layout.text(Language::Cxx))
        })
        .collect()
}

/// Text to follow a C or C++ source, where it sees the static and inline routines too.
pub fn for_c(targets: &[(usize, &Target)], language: Language, constructs: bool) -> String {
    let (is_cxx, mut text) = (language == Language::Cxx, String::new());
    let linkage = if is_cxx { "extern \"C\" " } else { "" };
    let has_string = |target: &Target| {
        target.slots.iter().any(|slot| slot.storage == super::slots::Storage::String)
    };
    text += &if is_cxx {
        format!("#include <new>\n{linkage}{{ {DRIVER} }}\n")
    } else {
        format!("{DRIVER}\n")
    };
    if is_cxx && targets.iter().any(|(_, target)| has_string(target)) {
        text += &format!("#include <string>{STRINGS}");
    }
    for &(index, target) in targets {
        let mut start = if is_cxx { constructions(target, constructs) } else { String::new() };
        if is_cxx && has_string(target) {
            start += "wtm_trial_set_string = wtm_trial_set; wtm_trial_get_string = wtm_trial_get; ";
        }
        let setup = target
            .setup
            .as_ref()
            .map_or(String::new(), |setup| c_call(target, setup, Owner::Setup) + ";");
        let mut call = c_call(target, &target.procedure, Owner::Parameter);
        if target.procedure.memory.is_some() {
            call = format!("{} = (void *){call}", target.place(Owner::Result));
        } else if let Some(result) = &target.procedure.result {
            call = format!(
                "{} wtm_result = {call}; {} = &wtm_result",
                result.layout.text(language),
                target.place(Owner::Result)
            );
        }
        let _ = writeln!(
            text,
            "{linkage}void {}(void **wtm_p) {{ {start}if (wtm_trial_load(wtm_p)) {{ {setup} wtm_trial_clear_stack(); {{ {call}; wtm_trial_save(wtm_p); }} }} }}",
            name(index)
        );
    }
    text
}

/// Definitions of what no file defines, each with whether it is a routine.
pub fn stand_ins(missing: &[(String, bool)]) -> String {
    let definition = |(index, (name, is_routine)): (usize, &(String, bool))| match is_routine {
        true => format!(
            "void m{index}(void) __asm__({name:?}); void m{index}(void) {{ wtm_trial_missing({index}); }}\n"
        ),
        false => format!("long double m{index}[4096] __asm__({name:?}) = {{0}};\n"),
    };
    format!(
        "void wtm_trial_missing(int);\n{}",
        missing.iter().enumerate().map(definition).collect::<String>()
    )
}
