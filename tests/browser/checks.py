"""What must hold in a browser. Any error on the console fails a check, and so does any request beyond the site."""

import base64
import gzip
import json
import re
import tempfile
import time
import zlib
from pathlib import Path

from tab import ALERT, DOOR, GOAL, LIGHT, PHONE, PLAIN_TABLET, ROUTE, TABLET, WALL

ALL = []
MAIN = []
RESULT_CARD = (1180, 200, 1280, 600)
NOTICES = (0, 620, 1280, 720)
PLAY, DAILY, LEVELS, EDITOR, SETTINGS = [(185, y) for y in (231, 283, 333, 505, 548)]
ELL = "outline: [(0, 0), (8, 0), (8, 3), (3, 3), (3, 8), (0, 8)]"


def check(function):
    ALL.append(function)
    return function


def main_check(function):
    """It runs in Firefox too."""
    MAIN.append(function)
    return check(function)


def link_to(level):
    return "#v=1&data=" + base64.urlsafe_b64encode(zlib.compress(level.encode())).decode().rstrip("=")


def win_corner_shop(tab):
    tab.titled("Corner Shop")
    goal = tab.find(GOAL)
    tab.click(1030, 400)
    # A click is ignored while the robot is still on its way.
    tab.until("the result card", lambda: tab.pixels(LIGHT, RESULT_CARD) or tab.click(*goal))


@check
def the_download_is_small(site):
    size = sum(len(gzip.compress(file.read_bytes())) for file in site.folder.iterdir())
    print(f"     {size} bytes gzipped")
    assert size <= 6_000_000


@check
def a_bar_shows_while_the_game_loads(site):
    tab = site.visit(script="globalThis.fetch = () => new Promise(() => {});")
    assert tab.page.is_visible("progress")


@check
def a_browser_without_webgl_2_is_told(site):
    tab = site.visit(script="HTMLCanvasElement.prototype.getContext = () => null;")
    tab.until("the sentence", lambda: "needs WebGL 2" in tab.page.inner_text("#status"))


@main_check
def a_win_is_heard_and_its_stars_survive_a_reload(site):
    tab = site.open()
    tab.click(*PLAY)
    tab.click(*tab.find(LIGHT, (380, 500, 900, 720)))
    win_corner_shop(tab)
    assert tab.spy("sounds") >= 4
    tab.reload()
    assert '"corner-shop": Three' in tab.stored("progress.ron")
    tab.click(*LEVELS)
    tab.click(190, 180)
    tab.until("three stars on the first card", lambda: len(tab.pixels(LIGHT, (560, 370, 630, 405))) > 40)


@check
def todays_puzzle_follows_the_devices_date_and_needs_no_search(site):
    new_year = "globalThis.Date = class extends Date { constructor() { super(2027, 0, 1, 23, 30); } };"
    tab = site.open(script=new_year)
    tab.page.mouse.move(*DAILY)
    tab.frames(3)
    clicked_at = time.monotonic()
    tab.page.mouse.click(*DAILY)
    tab.until("the puzzle", lambda: tab.page.title() == "Daily 2027-01-01 · Linklight")
    print(f"     open after {time.monotonic() - clicked_at:.1f} s")
    tab.find(ROUTE, (0, 60, 1280, 640))
    assert not any("result" in message for message in tab.spy("messages"))


@check
def a_win_is_copied_as_a_line_and_as_a_link_that_replays_it(site):
    tab = site.open("#v=1&level=corner-shop")
    win_corner_shop(tab)
    _, main_button = tab.find(LIGHT, (1220, 200, 1280, 600))

    def copy(x, start):
        tab.click(x, main_button + 85)
        tab.until(start, lambda: tab.page.evaluate("navigator.clipboard.readText()").startswith(start))
        return tab.page.evaluate("navigator.clipboard.readText()")

    assert "★★★ 2 moves" in copy(1095, "Linklight · Corner Shop")
    link = copy(1200, site.address + "#v=2&level=corner-shop&run=")
    friend = site.open(link.removeprefix(site.address))
    friend.titled("Corner Shop")
    friend.press("ArrowDown")
    friend.press("Enter")
    friend.find(LIGHT, RESULT_CARD)
    assert "corner-shop" not in friend.stored("progress.ron")


@check
def with_storage_refused_or_full_it_says_so_and_plays_on(site):
    refused = "Object.defineProperty(globalThis, 'localStorage', { get() { throw new DOMException('', 'SecurityError'); } });"
    full = "for (let size = 2 ** 23, key = 0; size >= 1; ) try { localStorage.setItem(key++, 'x'.repeat(size)); } catch { size >>= 1; }"
    for script in [refused, full]:
        tab = site.open("#v=1&level=corner-shop", script=script)
        win_corner_shop(tab)
        tab.find(ALERT, NOTICES)
        tab.press("Enter")
        tab.titled("Cellar")
        tab.page.goto("about:blank")


@main_check
def a_gallery_is_solved_by_the_worker_and_by_hand(site):
    level = re.sub(r"solution: \[[^]]*\],", "", (Path(__file__).parents[2] / "levels/studio.ron").read_text())
    tab = site.open(link_to(level))
    results = tab.until("the solver", lambda: [message["result"] for message in tab.spy("messages") if "result" in message])
    assert "lower_bound:2" in results[0] and results[0].count("from:") == 2
    tab.titled("Studio")
    tab.click(300, 540)
    tab.click(1000, 560)
    tab.until("three stars", lambda: len(tab.pixels(LIGHT, (1180, 280, 1240, 350))) > 300)


@main_check
def a_heist_gets_its_par_from_the_worker_and_is_won_with_a_flash(site):
    level = re.sub(r"moves: \[[^]]*\],", "", (Path(__file__).parents[2] / "levels/moth.ron").read_text())
    tab = site.open(link_to(level))
    tab.titled("Moth")
    results = tab.until("the solver", lambda: [message["result"] for message in tab.spy("messages") if "result" in message])
    desktops = re.search(r"moves: \[([^]]*)\]", site.desktop("solve", "moth"))[1]
    assert [float(number) for number in re.findall(r"[\d.]+", results[0])] == [float(number) for number in re.findall(r"[\d.]+", desktops)]
    tab.click(241, 177)
    tab.click(1155, 699)
    for place in [(241, 177), (349, 608), (1046, 284), (1107, 469)]:
        tab.click(*place)
    tab.until("three stars", lambda: len(tab.pixels(LIGHT, (1180, 280, 1240, 350))) > 300)


@check
def cameras_are_placed_by_hand_planned_by_the_worker_and_exported(site):
    tab = site.open(link_to(f'(name: "Ell", mission: Cameras, wanted: (cone: 90, mount: Wall, coverage: 99), {ELL})'))
    tab.titled("Ell")
    tab.until("the solver", lambda: any("is_pinned" in message.get("result", "") for message in tab.spy("messages")))
    tab.click(371, 621)
    tab.until("three stars", lambda: len(tab.pixels(LIGHT, (1180, 280, 1240, 350))) > 300)
    tab.click(1190, 699)
    tab.until("a camera on the floor", lambda: tab.pixels(ROUTE, (0, 0, 970, 720)))
    with tab.page.expect_download() as download:
        tab.click(1017, 463)
    assert download.value.suggested_filename == "ell-cameras.png"
    assert Path(download.value.path()).read_bytes().startswith(b"\x89PNG")


@check
def a_long_search_leaves_the_page_running_and_can_be_stopped(site):
    tab = site.open(link_to(site.desktop("generate", "--kind", "hall", "--vertices", 600).replace("    outline", "mission: Gallery(Point), outline", 1)))
    tab.until("a first report", lambda: any("report" in message for message in tab.spy("messages")))
    tab.frames(20)
    assert not any("result" in message for message in tab.spy("messages"))
    tab.click(1238, 699)
    tab.until("the worker's end", lambda: tab.spy("ended") == 1)


@check
def a_link_opens_the_lab_at_its_step_and_is_copied_and_exported(site):
    tab = site.open(link_to(f'(name: "<img src=x onerror=alert(1)>", {ELL})') + "&lab=route&from=7,1&to=1,7&step=2")
    tab.titled("<img src=x onerror=alert(1)>")
    tab.press("PageDown")
    tab.click(1035, 23)
    tab.click(1050, 58)
    link = tab.until("the link", lambda: tab.page.evaluate("navigator.clipboard.readText()"))
    assert link.startswith(site.address + "#v=1&lab=route&step=3&from=7.0,1.0&to=1.0,7.0&data="), link
    tab.click(1035, 23)
    with tab.page.expect_download() as download:
        tab.click(1050, 88)
    picture = Path(download.value.path()).read_text()
    assert download.value.suggested_filename == "route.svg" and "step 3 of" in picture and "<img" not in picture


@check
def homework_is_handed_in_as_a_link_that_the_desktop_marks(site):
    level = f'(name: "Week 3", mission: Gallery(Point), homework: true, {ELL})'
    tab = site.open(link_to(level))
    tab.titled("Week 3")
    tab.click(470, 540)
    tab.click(1205, 27)
    link = tab.until("the link", lambda: tab.page.evaluate("navigator.clipboard.readText()"))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "week.ron"
        file.write_text(level)
        assert "wins with 1 guard" in site.desktop("judge", str(file), link)


@check
def both_talks_are_given_with_a_clicker(site):
    tab = site.open(link_to(f'(name: "Hall", {ELL})') + "&lab=route&from=7,1&to=1,7&step=2")
    tab.titled("Hall")
    deck, file, paper, theorem = (926, 23), (1161, 107), (1090, 317), (1090, 347)
    tab.click(*deck)
    for talk_at, slides, last_example in [(paper, 19, "Among pillars"), (theorem, 20, "Closing in")]:
        tab.click(*file)
        tab.click(*talk_at)
        tab.press("F5")
        for slide in range(1, slides + 1):
            tab.frames(6)
            site.keep_screens(f"talk-of-{slides}-{slide:02}")
            tab.press("PageDown")
        tab.titled(last_example)
        tab.press("Escape")


@main_check
def a_bad_link_is_explained_and_the_next_one_opens(site):
    tab = site.open("#v=1&data=AAAA")
    tab.find(ALERT, NOTICES)
    tab.page.evaluate("location.hash = '#v=1&level=museum'")
    tab.titled("Museum")


@check
def files_open_from_the_picker_and_from_a_drop(site):
    tab = site.open()
    tab.click(*LEVELS)
    tab.click(744, 33)
    picture = b"P2 6 5 255 " + b"0 " * 6 + b"0 255 255 255 255 0 " * 3 + b"0 " * 6
    notes = b"image: lab.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n"
    with tab.page.expect_file_chooser() as chooser:
        tab.click(*tab.find(LIGHT, (0, 60, 400, 200)))
    files = {"lab.pgm": picture, "lab.yaml": notes}
    chooser.value.set_files([{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()])
    tab.titled("lab")
    tab.page.evaluate("""() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 5 4, 5 5, 4 4))"], "yard.wkt"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }""")
    tab.titled("yard")
    tab.click(200, 100)
    tab.until("a route", lambda: any("path" in message.get("result", "") for message in tab.spy("messages")))


@check
def unsaved_work_survives_a_reload_and_a_save_is_kept_and_downloaded(site):
    tab = site.open()
    tab.click(*EDITOR)
    for corner in [(100, 600), (800, 600), (800, 100), (100, 100), (100, 600)]:
        tab.click(*corner)
    tab.find(GOAL, (964, 0, 1280, 720))
    tab.page.wait_for_timeout(2000)
    tab.frames(5)
    tab.reload()
    tab.click(*EDITOR)
    tab.click(*tab.find(LIGHT, (350, 200, 930, 520)))
    with tab.page.expect_download() as download:
        tab.press("Control+s")
    with tempfile.TemporaryDirectory() as folder:
        download.value.save_as(f"{folder}/level.ron")
        assert "4 corners" in site.desktop("check", f"{folder}/level.ron")
    tab.reload()
    assert Path(download.value.path()).read_text() in tab.stored("levels/my-level.ron")


@check
def a_tablet_taps_drags_holds_and_pinches(site):
    tab = site.open(link_to(f'(name: "Ell", mission: Gallery(Point), {ELL})'), device=TABLET)
    tab.titled("Ell")
    assert tab.page.evaluate("[game.width, game.height]") == [2048, 1536]

    def stroke(*moments, rest=0):
        tab.touch("touchStart", *moments[0])
        for places in moments[1:]:
            tab.touch("touchMove", *places)
            tab.frames(2)
        if rest:
            tab.page.wait_for_timeout(rest)
            tab.frames(10)
        tab.touch("touchEnd")
        tab.frames(5)

    def has_guard_at(x, y):
        return bool(tab.pixels(LIGHT, (x - 20, y - 20, x + 20, y + 20)))

    tab.page.touchscreen.tap(740, 560)
    tab.until("a guard", lambda: has_guard_at(740, 560))
    stroke([(740, 560)], [(700, 560)], [(640, 580)])
    tab.until("it moved", lambda: has_guard_at(640, 580) and not has_guard_at(740, 560))
    stroke([(640, 580)], rest=1500)
    tab.until("it gone", lambda: not has_guard_at(640, 580))
    tab.page.touchscreen.tap(772, 27)
    tab.until("it back", lambda: has_guard_at(640, 580))

    def width():
        across = [x for x, _ in tab.pixels(WALL, (0, 60, 1024, 720))]
        return max(across) - min(across)

    before = width()
    stroke(*[[(512 - gap, 300), (512 + gap, 300)] for gap in (200, 200, 170, 140, 100)])
    tab.until("it smaller", lambda: width() < 0.75 * before)
    tab.page.set_viewport_size({"width": 768, "height": 1024})
    tab.until("the canvas turned", lambda: tab.page.evaluate("[game.width, game.height]") == [1536, 2048])


@check
def a_staggered_pinch_only_zooms_on_every_screen(site):
    tab = site.open(device=PLAIN_TABLET)
    # It turns to look at a finger. If it drove there, it would show outside this.
    round_the_robot = (100, 90, 310, 180)

    def pinch_and_fit(screen, fit_at):
        tab.frames(20)
        before = tab.screen()
        tab.staggered_pinch(230, 520)
        assert tab.pixels_unlike(before) > 400, screen
        tab.tap(*fit_at)
        tab.until(f"{screen} as it was", lambda: tab.pixels_unlike(before, round_the_robot) < 60)

    tab.tap(185, 529)
    for corner in [(100, 650), (600, 650), (600, 150)]:
        tab.tap(*corner)
    tab.press("f")
    pinch_and_fit("the editor", (40, 32))
    trip = "radius: 0.1, robot: (1, 7), goals: [(7, 1)],"
    screens = [
        ("Gallery", "mission: Gallery(Vertex),", "", (40, 86)),
        ("Courier", f"mission: Courier, {trip}", "", (40, 86)),
        ("Stealth", f"mission: Stealth, {trip}", "", (40, 86)),
        ("Survey", "mission: Survey, radius: 0.1, robot: (1, 7),", "", (40, 86)),
        ("Free", trip, "", (40, 32)),
        ("Lab", "", "&lab=in-place&from=1,1&to=1,7&step=2", (44, 82)),
    ]
    for name, plan, lab, fit_at in screens:
        tab.page.evaluate("link => location.hash = link", link_to(f'(name: "{name}", {plan} {ELL})') + lab)
        tab.titled(name)
        pinch_and_fit(name, fit_at)


@check
def a_level_is_won_on_a_phone(site):
    tab = site.open(link_to(f'(name: "Ell", mission: Gallery(Point), {ELL})'), device=PHONE)
    tab.titled("Ell")
    tab.tap(80, 510)
    tab.find(LIGHT, (0, 630, 390, 700))


@main_check
def letters_that_the_font_lacks_are_borrowed(site):
    tab = site.open(link_to(f'(name: "????", mission: Gallery(Point), {ELL})'))
    tab.titled("????")
    question_marks = tab.screen()
    tab.page.evaluate("link => { location.hash = link; }", link_to(f'(name: "美术馆图", mission: Gallery(Point), {ELL})'))
    tab.titled("美术馆图")
    tab.until("other letters", lambda: tab.pixels_unlike(question_marks) > 300)


@check
def a_limited_browser_still_plays_and_is_told_the_truth(site):
    limits = """
    delete Element.prototype.requestFullscreen;
    Object.defineProperty(document, "fullscreenEnabled", { value: undefined });
    localStorage.setItem("linklight/settings.ron", "1\\n(version: 2, full_screen: true)");
    navigator.clipboard.writeText = () => Promise.reject(new Error("refused"));
    globalThis.prompt = () => {};
    globalThis.AudioContext = class extends AudioContext {
      constructor() { super(); spy.audio = this; this.suspend(); }
    };
    """
    tab = site.open("#v=1&level=studio", script=limits)
    tab.titled("Studio")
    tab.press("Escape")
    tab.click(640, 396)
    tab.find(ALERT, NOTICES)
    tab.until("sound", lambda: tab.spy("audio.state") == "running")


@check
def a_gallery_is_won_though_its_solver_fails(site):
    no_workers = "globalThis.Worker = class { constructor() { throw new Error('no workers'); } };"
    tab = site.open(link_to(f'(name: "Ell", mission: Gallery(Point), {ELL})'), script=no_workers)
    tab.titled("Ell")
    tab.click(430, 560)
    tab.find(LIGHT, RESULT_CARD)
    assert all("fewest guards" in complaint for complaint in site.complaints)
    site.complaints.clear()


@check
def saves_are_exported_and_outlive_the_storage(site):
    tab = site.open()
    tab.click(*SETTINGS)
    tab.click(580, 378)
    tab.press("i")
    with tab.page.expect_download() as download:
        tab.click(660, 577)
    saves = {"name": download.value.suggested_filename, "mimeType": "text/plain", "buffer": Path(download.value.path()).read_bytes()}
    assert saves["name"] == "linklight.saves"
    tab.page.evaluate("localStorage.clear()")
    tab.reload()
    assert "KeyI" not in (tab.stored("settings.ron") or "")
    tab.click(*SETTINGS)
    with tab.page.expect_file_chooser() as chooser:
        tab.click(795, 577)
    chooser.value.set_files([saves])
    tab.until("the settings", lambda: "KeyI" in (tab.stored("settings.ron") or ""))


@check
def two_tabs_keep_each_others_keys(site):
    one = site.open()
    other = site.open_beside(one)
    for tab, button, key in [(one, (580, 378), "i"), (other, (580, 406), "k")]:
        tab.page.bring_to_front()
        tab.click(*SETTINGS)
        tab.click(*button)
        tab.press(key)
    assert "KeyI" in one.stored("settings.ron") and "KeyK" in one.stored("settings.ron")


@check
def without_locks_a_second_tab_is_not_offered_live_work(site):
    prompt = (350, 200, 930, 520)
    one = site.open(script="delete Navigator.prototype.locks;")
    one.click(*EDITOR)
    one.click(100, 600)
    one.until("a copy", lambda: one.page.evaluate("Object.keys(localStorage).some((key) => key.includes('recovery'))"))
    other = site.open_beside(one)
    other.click(*EDITOR)
    other.frames(10)
    assert not other.pixels(LIGHT, prompt)
    one.page.close()
    site.tabs.remove(one)
    other.reload()
    other.click(*EDITOR)
    other.find(LIGHT, prompt)


@check
def a_plan_is_shown_and_another_of_its_spaces_is_played(site):
    tab = site.open()
    plan = "<svg><g fill='none' stroke='black'><rect width='120' height='80'/><path d='M40 0V80'/></g></svg>"
    tab.page.evaluate(
        """(text) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], "flat.svg"));
          dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }""",
        plan,
    )
    flags = (960, 380, 1280, 720)
    lit_floor = (104, 76, 52)
    tab.find(lit_floor, (800, 300, 900, 400))
    assert not tab.pixels(lit_floor, (40, 300, 140, 400)) and not tab.pixels(ROUTE, flags)
    tab.click(150, 360)
    tab.find(lit_floor, (40, 300, 140, 400))
    tab.find(ROUTE, flags)
    tab.click(*tab.find(LIGHT, (960, 40, 1280, 90)))
    tab.titled("flat")


@check
def a_map_opens_whatever_path_it_names_and_its_picture_is_asked_for(site):
    picture = b"P2 6 5 255 " + b"0 " * 6 + b"0 255 255 255 255 0 " * 3 + b"0 " * 6
    tab = site.open()
    for name, path in [("near", "./map.pgm"), ("far", "/home/robot/maps/map.pgm"), ("up", "../maps/map.pgm")]:
        notes = f"image: {path}\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n"
        tab.page.evaluate(
            """([name, text]) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], name));
              dispatchEvent(new DragEvent("drop", { dataTransfer }));
            }""",
            [f"{name}.yaml", notes],
        )
        with tab.page.expect_file_chooser() as chooser:
            tab.page.click("#choose-picture")
        chooser.value.set_files([{"name": "map.pgm", "mimeType": "text/plain", "buffer": picture}])
        tab.titled(name)


@check
def back_pauses_and_then_leads_out_and_the_address_lets_go_of_its_link(site):
    tab = site.open("#v=1&level=abbey-courier")
    tab.find(GOAL)
    assert tab.page.evaluate("location.hash") == "#v=1&level=abbey-courier"
    tab.page.evaluate("history.back()")
    tab.find(LIGHT, (480, 180, 800, 300))
    tab.page.evaluate("history.back()")
    tab.until("the level select", lambda: tab.page.title() == "Linklight")
    tab.until("no link", lambda: tab.page.evaluate("location.hash") == "")


@check
def the_browsers_shortcuts_are_left_to_it_and_paste_names_a_level(site):
    tab = site.open(script="addEventListener('keydown', (event) => spy.key = event, { capture: true });")
    for key, is_taken in [("F11", False), ("Control+l", False), ("Control+=", False), ("Control+z", True)]:
        tab.press(key)
        assert tab.spy("key.defaultPrevented") == is_taken, key
    tab.click(*EDITOR)
    tab.click(1070, 26)
    tab.click(1085, 122)
    tab.page.evaluate("navigator.clipboard.writeText('pasted name')")
    tab.press("Control+v")
    with tab.page.expect_download() as download:
        tab.press("Enter")
    assert download.value.suggested_filename == "pasted-name.ron"


@main_check
def views_link_counts_and_seeded_levels_are_the_desktops(site):
    tab = site.open()
    for kind in ["cave", "office", "maze", "spiral", "hall", "city", "warehouse", "archipelago"]:
        for seed, mission in enumerate(["free", "courier", "stealth", "survey"]):
            level = site.desktop("generate", "--kind", kind, "--seed", seed, "--vertices", 48, "--mission", mission)
            start = [float(number) for number in re.search(r"robot: \((.*?), (.*?)\)", level).groups()]
            goal = [float(number) for number in re.search(r"outline: \[\s*\((.*?), (.*?)\)", level).groups()]
            recipe = {"terrain": kind.title(), "seed": seed, "corners": 48, "mission": mission.title()}
            question = json.dumps({"recipe": recipe, "from": start, "to": goal})
            answer = json.loads(tab.page.evaluate("question => linklight.probe(question)", question))
            with tempfile.NamedTemporaryFile("w", suffix=".ron") as file:
                file.write(level)
                file.flush()
                asking = [file.name, "--format=json", "--from={},{}".format(*start)]
                view = json.loads(site.desktop("visibility", *asking))
                route = json.loads(site.desktop("route", *asking, "--to={},{}".format(*goal)))
            assert answer == {"level": level, "view": view["polygon"], "links": route["links"]}, recipe


@check
def graded_levels_are_the_desktops(site):
    tab = site.open()
    for mission, grade in [("courier", "medium"), ("heist", "medium"), ("survey", "easy"), ("stealth", "easy")]:
        level = site.desktop("generate", "--mission", mission, "--difficulty", grade, "--seed", 1)
        start = [float(number) for number in re.search(r"robot: \((.*?), (.*?)\)", level).groups()]
        recipe = {"terrain": "Office", "seed": 1, "corners": 48, "mission": mission.title(), "grade": grade.title()}
        question = json.dumps({"recipe": recipe, "from": start, "to": start})
        assert json.loads(tab.page.evaluate("question => linklight.probe(question)", question))["level"] == level, recipe


@check
def a_tap_opens_a_door_and_a_workers_route_leads_through_it(site):
    tab = site.open(link_to(f'(name: "Door", {ELL}, doors: [(from: (4, 0), to: (4, 3))], robot: (7, 1), radius: 0.2, goals: [(1, 7)])'), device=PLAIN_TABLET)
    tab.titled("Door")
    door = tab.find(DOOR)
    tab.tap(*tab.find(GOAL))
    tab.until("the cross that says no way", lambda: tab.pixels(ALERT))
    assert not tab.pixels(ROUTE, (0, 0, 700, 768))
    tab.tap(*door)
    tab.until("the route", lambda: len(tab.pixels(ROUTE, (0, 0, 700, 768))) > 500)
