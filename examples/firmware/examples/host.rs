//! Prints the host's answers to the awkward queries.

fn main() -> std::fmt::Result {
    let mut answers = String::new();
    linklight_firmware::ask_all(&mut answers, &mut |_, ask| ask())?;
    print!("{answers}");
    Ok(())
}
