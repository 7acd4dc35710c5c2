//! `--help`, `--version` and completions.

use crate::Desk;

#[test]
fn every_command_has_an_example_that_works() {
    let desk = Desk::with("empty", "");
    let help = desk.run("--help").ok().out;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").collect();
    assert!(commands.len() >= 13, "{help}");
    for command in commands {
        let help = desk.run(&format!("{command} --help")).ok().out;
        let examples: Vec<_> = help.lines().filter_map(|line| line.strip_prefix("  linklight ")).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples {
            let opens_window = ["play", "lab", "edit", "open"].contains(&command) && !example.contains("--export");
            if !opens_window {
                desk.run(example.split(['>', '<']).next().unwrap()).ok();
            } else if cfg!(target_os = "linux") {
                desk.run(&example.replace('\'', "")).refuses(&["window"]);
            }
        }
    }
}

#[test]
fn the_version_and_completions_print() {
    let desk = Desk::with("empty", "");
    assert_eq!(desk.run("--version").ok().out.trim(), concat!("linklight ", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(desk.run(&format!("completions {shell}")).ok().out.contains("weak-visibility"));
    }
}
