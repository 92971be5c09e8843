"""Usage: browser_test.py FINIS [FOLDER]. Clicks through reports, and leaves a screenshot of each in FOLDER."""

import json
import random
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser

EXAMPLES = Path(__file__).resolve().parents[2] / "corpus" / "examples"
SKIPPED = 77


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.browser = Browser(CHROMIUM, cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        if len(sys.argv) > 2:
            self.browser.screenshot(Path(sys.argv[2]) / f"{self._testMethodName}.png")
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown") + self.browser.seen("Log.entryAdded"), [])
        addresses = [each["request"]["url"] for each in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual([each for each in addresses if not each.startswith("data:")], [self.page.as_uri()])

    def finis(self, *arguments):
        done = subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True)
        self.assertLess(done.returncode, 2, done.stderr)
        return done.stdout

    def spec(self, text):
        path = self.folder / "spec.fin"
        path.write_text(text)
        return path

    def open(self, *arguments):
        self.page = self.folder / f"{self._testMethodName}.html"
        self.finis("report", *arguments, "-o", self.page)
        self.browser.open(self.page)

    def text(self, selector):
        return self.browser.texts(selector)[0]

    def step(self, *values):
        """Sets the first controls, and takes a step."""
        for place, value in enumerate(values, 1):
            control = f"#choices label:nth-child({place}) > *"
            if not isinstance(value, bool):
                self.browser.value(f"document.querySelector('{control}').value = {json.dumps(value)}")
            elif self.browser.value(f"document.querySelector('{control}').checked") != value:
                self.browser.click(control)
        self.browser.click("#step")

    def test_the_controller_answers_and_a_step_can_be_undone(self):
        self.open(EXAMPLES / "crossing.fin", "--certify")
        self.assertEqual(self.browser.texts("dd"), ["REALIZABLE", "1", "5", "no", "yes"])
        self.assertIn("light: {red, yellow, green}", self.text("pre"))
        if shutil.which("dot"):
            self.assertGreater(self.browser.value("document.getElementById('strategy').naturalWidth"), 100)
        self.step("2")
        self.assertEqual(self.browser.texts("#history g text"), ["queue", "2", "light", "green", "walk"])
        before = self.text("#simulator")
        self.step("3")
        self.assertIn("An assumption is broken", self.text("#status"))
        self.assertIn("assumption drains: broken", self.browser.texts("#lines li"))
        self.browser.click("#undo")
        self.assertEqual(self.text("#simulator"), before)
        self.browser.click("#reset")
        self.assertEqual(self.text("#status"), "No step yet.")
        for queue in "2", "1", "0", "0":
            self.step(queue)
        self.assertEqual(self.text("#status"), "The controller ended the trace with the goal met.")
        self.assertTrue(self.browser.value("document.getElementById('step').disabled"))

    def test_the_reader_plays_the_agent_and_loses(self):
        self.open(EXAMPLES / "vacuum_bold.fin", "--param=N=2")
        self.assertEqual(self.text("#verdict"), "UNREALIZABLE")
        self.assertIn("'one_robot' and 'done'", self.text(".conflict"))
        self.assertEqual(len(self.browser.texts(".play .cycle")), 1)
        self.assertIn("The environment moves first", self.text("#their-move"))
        for outputs in (True, False), (False, True), (False, True):
            self.step(*outputs)
        self.browser.click("#end")
        self.assertEqual(self.text("#status"), "You ended the trace with the goal not met, and lose.")
        self.assertRegex(self.text("#lines .bad"), "^goal .*: not met$")
        self.browser.click("#undo")
        self.assertIn("Running", self.text("#status"))

    def test_goals_have_the_values_that_the_oracle_gives(self):
        goals = ["a U b", "a W b", "a R b", "a M b", "F(a & X b)", "G(a | X[!] b)", "a xor F b", "0.3 <-> avg(a, X b)",
                 "G(wsum(0.2: a, 0.7: F b) -> 0.4)", "prod(0.5, avg(a, G b))", "atleast(0.5, avg(a, X a, b))",
                 "mix(avg(a, b), X !a)", "false"]
        spec = self.spec("outputs: a, b\nnext: weak\nfunction mix(x, y) = max(abs(x - y) / (1 + y), min(x * y, 0.25))\n"
                         + "".join(f"goal: {goal}\n" for goal in goals))
        self.open(spec)
        dice = random.Random(1)
        for _ in range(4):
            steps = []
            for _ in range(4):
                a, b = dice.random() < 0.6, dice.random() < 0.4
                self.step(a, b)
                steps.append(f"a={int(a)} b={int(b)}")
                scores = json.loads(self.finis("eval", spec, "--json", "--trace", ";".join(steps)))["goals"]
                self.assertEqual([line.split(": ")[1] for line in self.browser.texts("#lines li")],
                                 [score["value"] for score in scores])
            self.browser.click("#reset")

    def test_under_moore_the_controller_shows_its_move_first(self):
        self.open(self.spec("inputs: n: -500..500\noutputs: o\nsemantics: moore\ngoal: !o & (n = -7 <-> X[!] o)\n"))
        self.assertEqual(self.text("#their-move"), "The controller moves first: all false.")
        self.step("501")
        self.assertEqual(self.text("#status"), "No step yet.")
        self.step("-7")
        self.assertEqual(self.text("#their-move"), "The controller moves first: o.")

    def test_a_planning_task_shows_its_policy(self):
        self.open(EXAMPLES / "tires_domain.pddl", EXAMPLES / "tires_problem.pddl")
        self.assertIn("(drive home farm) -> ", self.text("pre"))
        self.assertIn("drive home farm", self.browser.texts(".play text"))

    def test_names_stay_text(self):
        name, label, value = "</script><b>x", "<!--<script>", "</pre><b>&amp;%23#"
        self.open(self.spec(f'inputs: "{name}"\noutputs: o: {{plain, "{value}"}}\n'
                            f'assume "{label}": F "{name}"\ngoal "{label}": F("{name}" & o = "{value}")\n'))
        self.step(True)
        self.assertEqual(self.browser.texts("#history g text"), [name, "o", value])
        self.assertIn(f"'{label}'", self.text(".needed"))
        self.assertIn(value, self.text("pre"))
        self.assertEqual(self.browser.texts("b"), [])
        if shutil.which("dot"):
            self.assertGreater(self.browser.value("document.getElementById('strategy').naturalWidth"), 100)


if __name__ == "__main__":
    CHROMIUM = shutil.which("chromium")
    if CHROMIUM is None:
        print("skipped: chromium is not installed")
        sys.exit(SKIPPED)
    unittest.main(argv=sys.argv[:1])
