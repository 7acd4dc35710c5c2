"""Runs the browser's checks: run.py SERVED_FOLDER SUB_PATH DESKTOP_PROGRAM [PART_OF_A_NAME]"""

import functools
import http.server
import sys
import threading
import traceback
from pathlib import Path

from playwright.sync_api import sync_playwright

import checks
from tab import Site


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def main(served, sub_path, program, only=""):
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=served))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    address = f"http://127.0.0.1:{server.server_port}/{sub_path}/"
    passed = failed = 0
    with sync_playwright() as playwright:
        for check in checks.ALL:
            if only not in check.__name__:
                continue
            site = Site(playwright.chromium, address, Path(served) / sub_path, program)
            try:
                check(site)
                assert not site.complaints, site.complaints
                passed += 1
                print("ok  ", check.__name__, flush=True)
            except Exception:
                failed += 1
                print("FAIL", check.__name__, site.complaints, site.keep_screens(check.__name__), flush=True)
                traceback.print_exc(file=sys.stdout)
            site.close()
    print(f"{passed} passed, {failed} failed")
    return failed > 0


sys.exit(main(*sys.argv[1:]))
