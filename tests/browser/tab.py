"""The game in a tab, as a player would meet it."""

import io
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageChops

PATIENCE = 120
LIGHT = (0xFF, 0xCF, 0x6E)
GOAL = (0x6F, 0xE8, 0xB0)
WALL = (0xC3, 0xCD, 0xE3)
ALERT = (0xFF, 0x7A, 0x59)
DOOR = (0xFF, 0x9F, 0x43)
ROUTE = (0x5A, 0xD1, 0xFF)
DESKTOP = {"viewport": {"width": 1280, "height": 720}}
TABLET = {"viewport": {"width": 1024, "height": 768}, "device_scale_factor": 2, "has_touch": True}
PLAIN_TABLET = {"viewport": {"width": 1024, "height": 768}, "has_touch": True}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}

# Notes what the page hears from its workers, the sounds that it starts, and the frames that it draws.
SPY = """
globalThis.spy = { messages: [], ended: 0, sounds: 0, frames: 0 };
globalThis.Worker = class extends Worker {
  constructor(...given) { super(...given); this.addEventListener("message", ({ data }) => spy.messages.push(data)); }
  terminate() { spy.ended++; super.terminate(); }
};
const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function () { spy.sounds++; start.call(this); };
const count = () => { spy.frames++; requestAnimationFrame(count); };
requestAnimationFrame(count);
"""

# It runs in the page, because each touch that is sent from outside waits for a frame, which can take far over 80 ms.
STAGGERED_PINCH = """async ([x, clientY]) => {
  const send = (type, pointerId, clientX) => {
    const buttons = { button: type === "pointermove" ? -1 : 0, buttons: type === "pointerup" ? 0 : 1 };
    const init = { pointerType: "touch", pointerId, clientX, clientY, bubbles: true, cancelable: true, ...buttons };
    game.dispatchEvent(new PointerEvent(type, { ...init, coalescedEvents: [new PointerEvent(type, init)] }));
  };
  send("pointerdown", 101, x);
  send("pointermove", 101, x + 20);
  await new Promise((resolve) => setTimeout(resolve, 80));
  send("pointerdown", 102, x + 220);
  for (const gap of [200, 200, 200, 180, 150, 120, 120]) {
    await new Promise(requestAnimationFrame);
    send("pointermove", 102, x + 20 + gap);
  }
  send("pointerup", 102, x + 140);
  send("pointerup", 101, x + 20);
}"""


class Site:
    def __init__(self, chromium, address, folder, program):
        self.chromium = chromium
        self.address = address
        self.folder = folder
        self.program = program
        self.complaints = []
        self.tabs = []

    def desktop(self, *arguments):
        return subprocess.run([self.program, *map(str, arguments)], check=True, capture_output=True, text=True).stdout

    def visit(self, fragment="", device=DESKTOP, script=""):
        # A ratio that is only emulated does not reach the canvas's size in pixels.
        ratio = f"--force-device-scale-factor={device.get('device_scale_factor', 1)}"
        flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", ratio]
        browser = self.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        context = browser.new_context(permissions=["clipboard-read", "clipboard-write"], **device)
        context.set_default_timeout(1000 * PATIENCE)
        context.add_init_script(SPY + script)
        context.on("request", self.check_request)
        return self.add_tab(context, fragment)

    def add_tab(self, context, fragment=""):
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and self.complaints.append(message.text))
        page.on("pageerror", lambda error: self.complaints.append(str(error)))
        page.goto(self.address + fragment)
        self.tabs.append(Tab(page))
        return self.tabs[-1]

    def open(self, *arguments, **options):
        tab = self.visit(*arguments, **options)
        tab.started()
        return tab

    def open_beside(self, other):
        tab = self.add_tab(other.page.context)
        tab.started()
        return tab

    def check_request(self, request):
        if not request.url.startswith((self.address, "blob:")):
            self.complaints.append(f"a request for {request.url}")

    def gather_complaints(self):
        return self.complaints

    def keep_screens(self, name):
        files = [Path(tempfile.gettempdir()) / f"{name}-{number}.png" for number in range(len(self.tabs))]
        for tab, file in zip(self.tabs, files):
            tab.screen().save(file)
        return [str(file) for file in files]

    def close(self):
        for tab in self.tabs:
            tab.page.context.browser.close()


class Tab:
    def __init__(self, page):
        self.page = page
        self.session = None

    def until(self, what, find):
        deadline = time.monotonic() + PATIENCE
        while not (found := find()):
            assert time.monotonic() < deadline, f"never saw {what}"
            self.page.wait_for_timeout(200)
        return found

    def started(self):
        self.page.wait_for_selector("#cover", state="hidden")
        self.frames(8)

    def reload(self):
        self.page.reload()
        self.started()

    def frames(self, count):
        self.page.wait_for_function("frames => spy.frames >= frames", arg=self.spy("frames") + count)

    def spy(self, name):
        return self.page.evaluate(f"spy.{name}")

    def titled(self, name):
        self.until(f"the title {name}", lambda: self.page.title() == f"{name} · Linklight")
        self.frames(8)

    def click(self, x, y):
        self.page.mouse.move(x, y)
        self.frames(3)
        self.page.mouse.click(x, y)
        self.frames(4)

    def tap(self, x, y):
        self.page.touchscreen.tap(x, y)
        self.frames(5)

    def touch(self, kind, *places):
        self.session = self.session or self.page.context.new_cdp_session(self.page)
        points = [{"x": x, "y": y, "id": number} for number, (x, y) in enumerate(places)]
        self.session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def staggered_pinch(self, x, y):
        self.page.evaluate(STAGGERED_PINCH, [x, y])
        self.frames(5)

    def pixels_unlike(self, earlier, ignoring=(0, 0, 0, 0)):
        difference = ImageChops.difference(self.screen(), earlier).convert("L")
        difference.paste(0, ignoring)
        return sum(difference.histogram()[40:])

    def press(self, key):
        self.page.keyboard.press(key)
        self.frames(4)

    def stored(self, path):
        return self.page.evaluate("path => localStorage.getItem('linklight/' + path)", path) or ""

    def screen(self):
        return Image.open(io.BytesIO(self.page.screenshot(scale="css"))).convert("RGB")

    def pixels(self, colour, box=None):
        screen = self.screen()
        left, top, right, bottom = box or (0, 0, *screen.size)
        data = screen.crop((left, top, right, bottom)).tobytes()
        near = [set(range(channel - 3, channel + 4)) for channel in colour]
        colours = enumerate(zip(data[0::3], data[1::3], data[2::3]))
        hits = [index for index, (r, g, b) in colours if r in near[0] and g in near[1] and b in near[2]]
        return [(left + index % (right - left), top + index // (right - left)) for index in hits]

    def find(self, colour, box=None):
        """Waits for a colour, and gives the middle of where it is."""
        pixels = self.until(f"the colour {colour}", lambda: self.pixels(colour, box))
        return [(min(axis) + max(axis)) / 2 for axis in zip(*pixels)]
