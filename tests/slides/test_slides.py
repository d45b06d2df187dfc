"""What floe writes works in the programs that people show it with."""
from __future__ import annotations

import base64
import os
import re
import select
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser

AWKWARD = r'''oca "100% <A>"
"$5#{" -> "\\end{frame}" : +2
"\\end{frame}" -> "[état]~^" : ="α_1"
"[état]~^" -> "</script><img src=x>状态" : -1
"[état]~^" -> q_hat
q_hat -> "κατάσταση ёж"
label "$5#{" : "a&b"
reduce reach "100% <A>" "</script><img src=x>状态"
'''
GADGET = "example six\nreduce exists Six $drops\n"
NOW = "document.querySelector('article.now')"


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_program(self, *command: str, script: str = "") -> str:
        done = subprocess.run(command, input=script, cwd=self.folder, capture_output=True, encoding="utf-8", errors="replace",
                              timeout=600, env={**os.environ, "XDG_STATE_HOME": str(self.folder)})
        self.assertEqual(done.returncode, 0, done.stderr + done.stdout[-1500:])
        return done.stdout

    def floe(self, script: str) -> None:
        self.run_program(os.environ["FLOE"], script=script)


class TeX(InFolder):
    def pages(self, name: str) -> int:
        log = self.run_program("pdflatex", "-halt-on-error", "-no-shell-escape", name).replace("\n", "")
        self.assertNotIn("Overfull \\vbox", log)
        written = re.search(r"\((\d+) pages?,", log)
        return int(written[1]) if written else 0

    def test_a_picture_compiles_alone(self) -> None:
        self.floe(AWKWARD + "draw a.tex")
        self.assertEqual(self.pages("a.tex"), 1)
        self.assertEqual(set(re.findall(r"U\+(\w+)", (self.folder / "a.tex").read_text("utf-8"))), {"72B6", "6001"})

    def test_pictures_of_every_kind_can_be_included(self) -> None:
        self.floe(GADGET + """draw $drops 1.tex\nplot 2.tex\ngoto gadget\nset theme dark\ndraw 3.tex\nclose
            set theme print\nexample neighbours\ndraw 4.tex\nexample tick\ndraw 5.tex\nreach Tick[x=4] l1\nplot 6.tex
            example even\nsynth reach Even done\nplot 7.tex\nreach Even[x=600000000000000000] done\nplot 8.tex""")
        pictures = "".join(f"\\noindent\\input{{{n}.tex}}\\newpage\n" for n in range(1, 9))
        (self.folder / "paper.tex").write_text(
            f"\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{pictures}The end.\\end{{document}}\n")
        self.assertEqual(self.pages("paper.tex"), 9)

    def test_a_picture_can_be_included_where_babel_makes_characters_active(self) -> None:
        self.floe(AWKWARD + "draw a.tex")
        active = "".join(f"\\catcode`\\{c}=13 \\def{c}{{\\relax\\string{c}}}" for c in '<>"')
        (self.folder / "paper.tex").write_text(
            f"\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}{active}\n\\input{{a.tex}}\\end{{document}}\n")
        self.assertEqual(self.pages("paper.tex"), 1)

    def test_a_beamer_deck_has_the_slides_of_the_html_deck(self) -> None:
        for walk in (AWKWARD, GADGET):
            self.floe(walk + "slides talk.tex\nslides talk.html")
            self.assertEqual(self.pages("talk.tex"), (self.folder / "talk.html").read_text("utf-8").count("<article "))

    def test_a_lecture_compiles(self) -> None:
        self.floe(f'load "{Path(__file__).resolve().parents[2]}/lessons/lectures/1-reachability.floe"')
        self.assertEqual(self.pages("reachability.tex"), (self.folder / "reachability.html").read_text("utf-8").count("<article "))


class Web(InFolder):
    def setUp(self) -> None:
        super().setUp()
        self.browser = Browser(self.folder / "profile")
        self.addCleanup(self.browser.close)

    def open_deck(self, walk: str) -> int:
        self.floe(walk + "slides talk.html")
        self.browser.open(self.folder / "talk.html")
        return self.browser.value("document.querySelectorAll('article').length")

    def test_keys_and_the_stage_bar_move_through_a_deck_whose_text_fits(self) -> None:
        browser, slides = self.browser, self.open_deck(GADGET)
        for number in range(1, slides + 1):
            shown = browser.value("pages.flatMap((page, i) => page.offsetHeight ? [i + 1] : [])")
            self.assertEqual(shown, [number])
            self.assertTrue(browser.value(f"""[...{NOW}.querySelectorAll('p, svg, table')].every(part =>
                part.getBoundingClientRect().bottom <= {NOW}.querySelector('nav').getBoundingClientRect().top)"""), number)
            browser.press("ArrowRight")
        browser.press("ArrowLeft")
        self.assertEqual(browser.value(f"pages.indexOf({NOW})"), slides - 2)
        for key in ("Home", "ArrowDown", "ArrowDown"):
            browser.press(key)
        self.assertEqual(browser.value(f"{NOW}.querySelector('[aria-current]').textContent"), "normal")
        browser.value(f"[...{NOW}.querySelectorAll('nav a')].find(a => a.textContent === 'words').click()")
        browser.wait_for(f"{NOW}.querySelector('h1').textContent.startsWith('words')")
        self.assertEqual(browser.seen("Runtime.exceptionThrown"), [])

    def test_a_long_title_fits_and_quick_clicks_count(self) -> None:
        name = "W" * 26
        browser = self.browser
        self.open_deck(f"oca {name}\np -> q : +2\nq -> q : =x\nreduce exists {name} F freeze(r) X =r\n")
        self.assertTrue(browser.value(f"""(page => page.querySelector('h1').getBoundingClientRect().top >= page.getBoundingClientRect().top &&
            page.querySelector('table').getBoundingClientRect().bottom <= page.querySelector('nav').getBoundingClientRect().top)({NOW})"""))
        self.assertIn("F: full screen", browser.value(f"{NOW}.innerText"))
        for count in range(1, 6):
            for kind in ("mousePressed", "mouseReleased"):
                browser.call("Input.dispatchMouseEvent", type=kind, x=1000, y=320, button="left", clickCount=count)
        self.assertEqual(browser.value(f"[pages.indexOf({NOW}), getSelection().isCollapsed]"), [5, True])
        self.assertRegex(browser.value(f"{NOW}.querySelector('.number').textContent"), r"^\d+ / \d+$")
        browser.value("location.hash = 'gadget'")
        browser.wait_for(f"{NOW}.querySelector('h1')?.textContent.startsWith('gadget')")
        browser.press("d")
        self.assertEqual(browser.value("getComputedStyle(document.querySelector('svg rect')).fill"), "rgb(18, 22, 29)")
        browser.press("f")
        browser.wait_for("document.fullscreenElement !== null")

    def test_on_a_phone_the_text_stands_below_the_picture_and_a_swipe_turns(self) -> None:
        browser = self.browser
        browser.call("Emulation.setDeviceMetricsOverride", width=390, height=720, deviceScaleFactor=1, mobile=True)
        browser.call("Emulation.setTouchEmulationEnabled", enabled=True)
        slides = self.open_deck(GADGET)
        for kind, x in (("touchStart", 300), ("touchMove", 200), ("touchMove", 100), ("touchEnd", None)):
            browser.call("Input.dispatchTouchEvent", type=kind, touchPoints=[{"x": x, "y": 300}] if x else [])
        browser.wait_for(f"{NOW}.id === '2'")
        self.assertEqual(browser.value(f"""(([svg, p]) => [svg.getBoundingClientRect().width, getComputedStyle(p).fontSize,
            p.getBoundingClientRect().top >= svg.getBoundingClientRect().bottom])(['svg', 'p'].map(s => {NOW}.querySelector(s)))"""),
                         [390, "16px", True])
        self.assertEqual(browser.value("pages.filter((_, i) => (show(i), root.scrollWidth <= 390)).length"), slides)

    def test_a_deck_loads_nothing_keeps_names_as_text_and_prints(self) -> None:
        slides = self.open_deck(AWKWARD)
        self.assertEqual([r["request"]["url"] for r in self.browser.seen("Network.requestWillBeSent")],
                         [(self.folder / "talk.html").as_uri()])
        self.assertIn("</script><img src=x>状态", self.browser.value("document.querySelector('svg').textContent"))
        pdf = base64.b64decode(self.browser.call("Page.printToPDF", preferCSSPageSize=True)["data"])
        self.assertEqual(len(re.findall(rb"/Type\s*/Page\b", pdf)), slides)

    def test_the_view_follows_a_running_shell_and_is_never_blank(self) -> None:
        browser, page = self.browser, self.folder / "live.html"
        self.floe("view live.html")
        browser.open(page)
        browser.wait_for("document.body.innerText.includes('follows')")
        browser.value("""window.swaps = window.blanks = window.paints = 0;
            new MutationObserver(() => swaps++).observe(document.querySelector('main'), {childList: true});
            (function look() {
                paints++;
                blanks += document.querySelector('svg')?.getBoundingClientRect().height !== innerHeight;
                requestAnimationFrame(look);
            })()""")
        keys, terminal = os.openpty()
        shell = subprocess.Popen([os.environ["FLOE"]], stdin=terminal, stdout=terminal, stderr=terminal, cwd=self.folder,
                                 env={**os.environ, "XDG_STATE_HOME": str(self.folder), "BROWSER": "true"})
        for end in (lambda: os.close(keys), lambda: os.close(terminal), shell.wait, shell.kill):
            self.addCleanup(end)

        def enter(lines: str) -> None:
            while select.select([keys], [], [], 0)[0]:
                os.read(keys, 1 << 16)  # Or the shell would wait for its screen.
            os.write(keys, f"{lines}\n".encode())

        changes = [("view live.html\noca A", "no state yet"), ("state alpha", "alpha"), ("alpha -> beta : +2", "beta"),
                   ("list\nbeta -> gamma", "gamma"), ("reach A gamma", "Witness"), ("reduce reach A gamma", "Input"),
                   ("next", "Unary"), ("goto answer", "The answer"), ("close", "a one-counter automaton")]
        for lines, text in changes:
            enter(lines)
            browser.wait_for(f"document.body.innerText.includes('{text}')")
        enter("set theme dark")
        browser.wait_for("getComputedStyle(document.body).backgroundColor === 'rgb(18, 22, 29)' && paints > 1")
        self.assertEqual(browser.value("[swaps, blanks]"), [len(changes) + 1, 0])
        self.assertEqual(browser.seen("Runtime.exceptionThrown"), [])

    def test_the_view_changes_without_a_reload(self) -> None:
        self.floe('view "my view #1.html"\noca A\nalpha -> beta')
        self.browser.open(self.folder / "my view #1.html")
        self.browser.wait_for("document.body.innerText.includes('beta')")
        self.browser.value("window.mark = true")
        self.floe('oca A\nalpha -> "it\'s \\\\ new"\nview "my view #1.html"')
        self.browser.wait_for("document.body.innerText.includes(\"it's \\\\ new\") && window.mark")
