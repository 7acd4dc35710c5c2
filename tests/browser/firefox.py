"""Firefox, through Marionette, with as much of Playwright's page as the main checks use.

Playwright itself needs commands that Debian's Firefox does not have. WebGL there needs a display.
"""

import shutil
import tempfile
import time

from marionette_driver.marionette import Marionette
from mozlog.structuredlog import StructuredLogger, set_default_logger

from tab import DESKTOP, PATIENCE, SPY, Site, Tab

PREFERENCES = {"webgl.force-enabled": True, "media.autoplay.default": 0}
NOTE_ERRORS = "spy.errors = []; addEventListener('error', ({ message }) => spy.errors.push(message));"

# A logger with no handler keeps the driver quiet.
set_default_logger(StructuredLogger("firefox"))


class FirefoxPage:
    def __init__(self):
        # The driver deletes whatever is at its log's path, so that must be a folder of our own.
        self.logs = tempfile.TemporaryDirectory()
        self.driver = Marionette(bin=shutil.which("firefox-esr"), port=0, prefs=PREFERENCES, gecko_log=self.logs.name)
        self.driver.start_session()
        self.driver.timeout.script = PATIENCE
        self.mouse = self
        size = DESKTOP["viewport"]
        frame = self.evaluate("[outerWidth - innerWidth, outerHeight - innerHeight]")
        self.driver.set_window_rect(width=size["width"] + frame[0], height=size["height"] + frame[1])

    def evaluate(self, code, argument=None):
        script = f"const value = ({code}); return typeof value === 'function' ? value(arguments[0]) : value;"
        return self.driver.execute_script(script, [argument], sandbox=None)

    def goto(self, address):
        self.driver.navigate(address)
        self.add_spy()

    def reload(self):
        self.driver.refresh()
        self.add_spy()

    def add_spy(self):
        # The game is still being unpacked by now.
        self.evaluate("code => { window.eval(code); }", SPY + NOTE_ERRORS)

    def title(self):
        return self.driver.title

    def screenshot(self, scale):
        return self.driver.screenshot(format="binary", full=False)

    def wait_for_timeout(self, milliseconds):
        time.sleep(milliseconds / 1000)

    def wait_for_function(self, code, arg=None):
        Tab(self).until(code, lambda: self.evaluate(code, arg))

    def wait_for_selector(self, selector, state):
        self.wait_for_function(f"document.querySelector('{selector}').hidden === {str(state == 'hidden').lower()}")

    def pointer_at(self, x, y):
        return self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"}).pointer_move(int(x), int(y))

    def move(self, x, y):
        self.pointer_at(x, y).perform()

    def click(self, x, y):
        self.pointer_at(x, y).click().perform()


class FirefoxSite(Site):
    def visit(self, fragment=""):
        self.tabs.append(Tab(FirefoxPage()))
        self.tabs[-1].page.goto(self.address + fragment)
        return self.tabs[-1]

    def gather_complaints(self):
        return [error for tab in self.tabs for error in tab.spy("errors")]

    def close(self):
        for tab in self.tabs:
            tab.page.driver.cleanup()
