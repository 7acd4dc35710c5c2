"""Runs the browser's checks: run.py SERVED_FOLDER SUB_PATH DESKTOP_PROGRAM [PART_OF_A_NAME]"""

import functools
import http.server
import sys
import threading
import traceback
from pathlib import Path

from playwright.sync_api import sync_playwright

import checks
from firefox import FirefoxSite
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
        runs = [(check.__name__, check, Site) for check in checks.ALL]
        runs += [(f"in_firefox_{check.__name__}", check, FirefoxSite) for check in checks.MAIN]
        for name, check, kind_of_site in runs:
            if only not in name:
                continue
            site = kind_of_site(playwright.chromium, address, Path(served) / sub_path, program)
            try:
                check(site)
                assert not site.gather_complaints(), site.gather_complaints()
                passed += 1
                print("ok  ", name, flush=True)
            except Exception:
                failed += 1
                print("FAIL", name, site.complaints, site.keep_screens(name), flush=True)
                traceback.print_exc(file=sys.stdout)
            site.close()
    print(f"{passed} passed, {failed} failed")
    return failed > 0


sys.exit(main(*sys.argv[1:]))
