//! A virtual screen with the game on it.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(30);

pub type Pixel = [usize; 2];
pub type Rgb = [u8; 3];

pub const SIZE: Pixel = [1280, 720];
pub const ROBOT: Rgb = [0xf8, 0xf9, 0xfc];
pub const ROUTE: Rgb = [0x5a, 0xd1, 0xff];
pub const LIGHT: Rgb = [0xff, 0xcf, 0x6e];
pub const GOAL: Rgb = [0x6f, 0xe8, 0xb0];
pub const VOID: Rgb = [0x0a, 0x0d, 0x16];
pub const RAISED: Rgb = [0x25, 0x2e, 0x47];
/// Unlit, in the workshop.
pub const WALL: Rgb = [0x87, 0x93, 0xb3];

pub struct Desktop {
    folder: tempfile::TempDir,
    display: String,
    server: Child,
    game: Option<Child>,
}

impl Desktop {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut server = Command::new("Xvfb")
            .args([
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-nocursor",
                "-screen",
                "0",
                "1280x720x24",
                "-fbdir",
            ])
            .arg(folder.path())
            .stdout(Stdio::piped())
            .spawn()
            .expect("Xvfb is installed");
        let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { folder, display: format!(":{number}"), server, game: None }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, line: &str) -> Command {
        self.command_of(env!("CARGO_BIN_EXE_linklight").as_ref(), line)
    }

    /// Runs one of the package's examples, which a plain `cargo test` has built.
    pub fn launch_example(&mut self, name: &str, title: &str) {
        let program = Path::new(env!("CARGO_BIN_EXE_linklight")).with_file_name("examples").join(name);
        let game = self.command_of(&program, "").spawn().expect("`cargo build --examples` has been run");
        self.game = Some(game);
        self.xdotool(&format!("search --sync --onlyvisible --name {title} windowmove 0 0 windowfocus --sync"));
    }

    fn command_of(&self, program: &Path, line: &str) -> Command {
        let mut command = Command::new(program);
        command.args(line.split_whitespace()).current_dir(self.folder.path()).env_remove("WAYLAND_DISPLAY");
        command.env("DISPLAY", &self.display).env("LINKLIGHT_HOME", self.path("home"));
        command.env("PULSE_SERVER", format!("unix:{}", self.path("sound-socket").display()));
        command
    }

    pub fn launch(&mut self, line: &str) {
        self.launch_printing(line, Stdio::inherit());
    }

    pub fn launch_printing(&mut self, line: &str, output: Stdio) {
        self.game = Some(self.command(line).stdout(output).spawn().unwrap());
        self.xdotool("search --sync --onlyvisible --name Linklight windowmove 0 0 windowfocus --sync");
    }

    #[track_caller]
    pub fn expect_exit(&mut self) {
        let mut game = self.game.take().unwrap();
        assert!(self.see("the game quit", |_| game.try_wait().unwrap()).success());
    }

    /// Waits for the one button in the lamp's colour, and gives its top left and bottom right.
    #[track_caller]
    pub fn main_button(&self, region: [Pixel; 2]) -> [Pixel; 2] {
        self.see("the main button", |screen| {
            screen.within(region).solid(LIGHT).filter(|[low, high]| (25..50).contains(&(high[1] - low[1])))
        })
    }

    /// A click is ignored while the robot is still on its way, so it is repeated until the result card is up.
    #[track_caller]
    pub fn click_to_win(&self) {
        // Looked for only now, as a level's first frames are fitted before the panels have their sizes.
        let goal = self.see("the goal", |screen| screen.middle(GOAL));
        self.see("the result card", |screen| {
            let button = screen.within([[1100, 200], [1280, 600]]).solid(LIGHT);
            if button.is_none() {
                self.click(goal);
            }
            button
        });
    }

    pub fn xdotool(&self, line: &str) {
        let mut command = Command::new("timeout");
        command.args(["60", "xdotool"]).args(line.split_whitespace()).env("DISPLAY", &self.display);
        assert!(command.status().unwrap().success(), "xdotool {line}");
    }

    pub fn set_keyboard_layout(&self, layout: &str) {
        let status = Command::new("setxkbmap").arg(layout).env("DISPLAY", &self.display).status();
        assert!(status.expect("setxkbmap is installed").success());
    }

    pub fn click(&self, [x, y]: Pixel) {
        self.xdotool(&format!("mousemove {x} {y} sleep 0.2 click 1 sleep 0.2"));
    }

    pub fn screen(&self) -> Picture {
        let dump = std::fs::read(self.path("Xvfb_screen0")).unwrap();
        Picture(dump[dump.len() - 4 * SIZE[0] * SIZE[1]..].chunks(4).map(|bgr| [bgr[2], bgr[1], bgr[0]]).collect())
    }

    /// Looks at the screen until something shows.
    #[track_caller]
    pub fn see<T>(&self, what: &str, mut find: impl FnMut(&Picture) -> Option<T>) -> T {
        let started = Instant::now();
        loop {
            if let Some(found) = find(&self.screen()) {
                return found;
            }
            if started.elapsed() > PATIENCE {
                let file = concat!(env!("CARGO_TARGET_TMPDIR"), "/last-screen.ppm");
                std::fs::write(file, [b"P6 1280 720 255 ", self.screen().0.as_flattened()].concat()).unwrap();
                panic!("never saw {what}; the screen is in {file}");
            }
            std::thread::sleep(Duration::from_millis(100));
        }
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        for child in self.game.iter_mut().chain([&mut self.server]) {
            // It may have exited already.
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}

#[derive(PartialEq)]
pub struct Picture(pub Vec<Rgb>);

impl Picture {
    pub fn at(&self, [x, y]: Pixel) -> Rgb {
        self.0[y * SIZE[0] + x]
    }

    pub fn all(&self, colour: Rgb) -> Vec<Pixel> {
        let matches = |found: Rgb| (0..3).all(|channel| found[channel].abs_diff(colour[channel]) <= 2);
        (0..self.0.len())
            .filter(|&index| matches(self.0[index]))
            .map(|index| [index % SIZE[0], index / SIZE[0]])
            .collect()
    }

    /// The top left and bottom right of everything in a colour.
    pub fn extent(&self, colour: Rgb) -> Option<[Pixel; 2]> {
        let pixels = self.all(colour);
        let along = |axis: usize| pixels.iter().map(move |pixel| pixel[axis]);
        Some([[along(0).min()?, along(1).min()?], [along(0).max()?, along(1).max()?]])
    }

    /// Everything outside a rectangle goes black.
    pub fn within(&self, [low, high]: [Pixel; 2]) -> Self {
        let is_in = |index: usize| {
            (low[0]..high[0]).contains(&(index % SIZE[0])) && (low[1]..high[1]).contains(&(index / SIZE[0]))
        };
        Self(self.0.iter().enumerate().map(|(index, &colour)| if is_in(index) { colour } else { [0; 3] }).collect())
    }

    /// The extent of long level runs of a colour, which text does not have.
    pub fn solid(&self, colour: Rgb) -> Option<[Pixel; 2]> {
        let pixels = self.all(colour);
        let mut runs = pixels.windows(100).filter(|run| run[99] == [run[0][0] + 99, run[0][1]]);
        Some([runs.next()?[0], runs.next_back()?[99]])
    }

    pub fn middle(&self, colour: Rgb) -> Option<Pixel> {
        self.extent(colour).map(|[low, high]| [0, 1].map(|axis| low[axis].midpoint(high[axis])))
    }
}

pub fn is_near(a: Pixel, b: Pixel) -> bool {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])) <= 4
}
