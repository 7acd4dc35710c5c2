//! Records the game through a real sound server that has no device.

use std::path::Path;
use std::process::{Child, Command, Stdio};

use crate::desktop::{Desktop, GOAL};

const RATE: usize = 24_000;

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // It may have exited already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn in_folder(program: &str, desktop: &Desktop) -> Command {
    let mut command = Command::new(program);
    command.env("HOME", desktop.path("")).env("XDG_RUNTIME_DIR", desktop.path("")).stderr(Stdio::null());
    command
}

fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak))
}

fn start_server(desktop: &Desktop) -> Running {
    let socket = desktop.path("sound-socket");
    let mut server = in_folder("pulseaudio", desktop);
    server.args([
        "-n",
        "--daemonize=no",
        "--exit-idle-time=-1",
        "--use-pid-file=no",
        "--disable-shm",
        "-L",
        "module-null-sink",
        "-L",
    ]);
    server.arg(format!("module-native-protocol-unix auth-anonymous=1 socket={}", socket.display()));
    let server = Running(server.spawn().expect("pulseaudio is installed"));
    desktop.see("the sound server", |_| socket.exists().then_some(()));

    server
}

fn start_recorder(desktop: &Desktop) -> Running {
    let socket = desktop.path("sound-socket");
    let file = desktop.path("recording");
    let mut recorder = in_folder("parec", desktop);
    recorder.arg(format!("--server=unix:{}", socket.display())).arg(format!("--rate={RATE}"));
    recorder.args(["--device=null.monitor", "--format=float32le", "--channels=1", "--latency-msec=50"]);
    Running(recorder.stdout(std::fs::File::create(&file).unwrap()).spawn().unwrap())
}

fn recording(path: &Path) -> Vec<f32> {
    std::fs::read(path).unwrap().as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect()
}

/// What is heard before the first dash of a level, and from then until it is won.
fn record(settings: &str) -> [Vec<f32>; 2] {
    let mut desktop = Desktop::new();
    let _server = start_server(&desktop);
    let _recorder = start_recorder(&desktop);
    let file = desktop.path("recording");
    let heard = || recording(&file);
    let listen_for = |desktop: &Desktop, seconds: usize| {
        let until = heard().len() + seconds * RATE;
        desktop.see("more of the recording", |_| Some(heard()).filter(|samples| samples.len() >= until))
    };

    std::fs::create_dir(desktop.path("home")).unwrap();
    std::fs::write(desktop.path("home/settings.ron"), settings).unwrap();
    desktop.launch("play corner-shop");
    desktop.see("the goal", |screen| screen.middle(GOAL));
    let before = listen_for(&desktop, 2);
    desktop.click([1030, 400]);
    desktop.click_to_win();
    let after = listen_for(&desktop, 2).split_off(before.len());
    [before, after]
}

#[test]
#[ignore = "needs Xvfb and PulseAudio"]
fn events_are_heard_over_a_quiet_ambience_and_nothing_clips() {
    let [ambience, events] = record("(version: 2, volume_percent: 100)");
    let loud_tenths = events.chunks(RATE / 10).filter(|tenth| peak(tenth) > 3.0 * peak(&ambience)).count();
    println!("ambience peaks at {}, events at {}, in {loud_tenths} tenths of a second", peak(&ambience), peak(&events));
    assert!((0.005..0.05).contains(&peak(&ambience)));
    assert!(loud_tenths >= 10 && peak(&events) < 0.95);
}

#[test]
#[ignore = "needs Xvfb and PulseAudio"]
fn mute_is_silent() {
    assert_eq!(peak(&record("(version: 2, muted: true)").concat()), 0.0);
}

#[test]
#[ignore = "needs Xvfb and PulseAudio"]
fn sound_comes_back_after_its_server_restarts() {
    let mut desktop = Desktop::new();
    desktop.launch("play corner-shop");
    for _ in 0..2 {
        let server = start_server(&desktop);
        let _recorder = start_recorder(&desktop);
        desktop.see("the ambience", |_| (peak(&recording(&desktop.path("recording"))) > 0.0).then_some(()));
        drop(server);
        std::fs::remove_file(desktop.path("sound-socket")).unwrap();
    }
}
