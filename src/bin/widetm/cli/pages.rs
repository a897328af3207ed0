//! Generates the man page and the shell completions from the flags.
//!
//! They are kept in `packaging/pages`, because a build for another platform cannot run the command.

use std::fs;
use std::path::Path;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::Arguments;

type Render = fn(&Man, &mut dyn std::io::Write) -> std::io::Result<()>;

/// Some sections of a command's page, without the preamble that each repeats.
fn sections(command: &Command, renders: &[Render]) -> String {
    let (man, mut bytes) = (Man::new(command.clone()).source("widetm @VERSION@"), Vec::new());
    renders.iter().for_each(|render| render(&man, &mut bytes).unwrap());
    let text = String::from_utf8(bytes).unwrap();
    text.lines()
        .filter(|line| !line.contains(".ds Aq"))
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}

/// The text after a command's flags, with its lines as they are.
fn notes(command: &Command) -> String {
    let text = command.get_after_help().unwrap_or_default().to_string();
    format!(".SS NOTES\n.nf\n{}\n.fi\n", text.replace('-', "\\-"))
}

/// One page, with a section for each command.
fn man_page() -> String {
    let mut whole = Arguments::command().disable_help_subcommand(true);
    whole.build();
    let mut page = ".\\\" -*- coding: UTF-8 -*-\n.ds Aq \\(aq\n".to_owned();
    page += &sections(
        &whole,
        &[Man::render_title, Man::render_name_section, Man::render_synopsis_section],
    );
    page += &notes(&whole);
    for command in whole.get_subcommands() {
        let (name, about) =
            (command.get_name().to_uppercase(), command.get_about().unwrap_or_default());
        let flags = sections(command, &[Man::render_options_section]).replace(".SH", ".SS");
        page += &format!(".SH {name}\n{about}.\n{flags}{}", notes(command));
    }
    page
}

fn completions(shell: Shell) -> String {
    let mut bytes = Vec::new();
    clap_complete::generate(
        shell,
        &mut Arguments::command().disable_help_subcommand(true),
        "widetm",
        &mut bytes,
    );
    String::from_utf8(bytes).unwrap()
}

#[test]
fn the_pages_are_those_of_the_flags() {
    for (name, text) in [
        ("widetm.1", man_page()),
        ("widetm", completions(Shell::Bash)),
        ("_widetm", completions(Shell::Zsh)),
        ("widetm.fish", completions(Shell::Fish)),
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("packaging/pages").join(name);
        if std::env::var_os("WIDETM_WRITE_PAGES").is_some() {
            fs::write(&path, &text).unwrap();
        }
        assert!(fs::read_to_string(&path).unwrap() == text, "{name} is stale; run `make pages`");
    }
}
