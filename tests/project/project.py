"""What the tests of the whole project share."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("FINIS_BINARY_DIR", ROOT / "build"))


def code_blocks(page):
    """The fenced blocks of a Markdown file, as pairs of language and text."""
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.M | re.S)


class InFolder(unittest.TestCase):
    """A test that runs commands in a temporary folder."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.programs = BUILD

    def shell(self, script, *arguments):
        """Runs bash with `self.programs` first on PATH. The result's stdout also holds standard error."""
        environment = {**os.environ, "PATH": f"{self.programs}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
        return subprocess.run(["bash", "-c", script, "bash", *arguments], cwd=self.folder, env=environment,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              encoding="utf-8", check=False)

    def output_of(self, script, *arguments):
        """The same for a script that must succeed."""
        result = self.shell("set -e\n" + script, *arguments)
        self.assertEqual(result.returncode, 0, f"{script}\n{result.stdout}")
        return result.stdout
