//! The built-in descriptions.

use super::description::{self, Routine};

macro_rules! presets {
    ($($name:literal)*) => {
        [$(($name, include_str!(concat!("../../../../compat/presets/", $name, ".toml")))),*]
    };
}

/// Each name, and its description, whose first line is a comment that sums it up.
pub const PRESETS: [(&str, &str); 14] = presets!(
    "calmet" "models3" "nilu" "nilu-2021" "nilu-6" "specfem3d" "specfem3d-6" "specfem3d-6-clarke" "specfem3d-7"
    "specfem3d-clarke" "ngs" "hdef" "gantz-c" "gantz-c++"
);

fn heading(routine: &Routine) -> String {
    let role =
        |holder| routine.fields_of(holder).next().map_or("unused", |field| field.role.name());
    let result =
        routine.result().map_or(String::new(), |result| format!(" gives {}", role(result)));
    format!(
        "{}({}){result}",
        routine.name,
        (0..routine.arity()).map(role).collect::<Vec<_>>().join(", ")
    )
}

/// Each preset on a line that begins with its name, and its routines below.
pub fn list() -> String {
    let entry = |&(name, text): &(&str, &str)| {
        let summary = text.lines().next().unwrap_or_default().trim_start_matches("# ");
        let routines =
            description::parse(text).map(|description| description.routines).unwrap_or_default();
        let headings: String =
            routines.iter().map(|routine| super::prose::wrapped(4, 4, &heading(routine))).collect();
        format!("{name:19} {summary}\n{headings}")
    };
    PRESETS.iter().map(entry).collect()
}
