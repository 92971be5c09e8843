"""A headless Chromium, driven through its debugging pipe."""

import base64
import json
import os
import subprocess


class Browser:
    def __init__(self, program, profile):
        (its_input, our_output), (our_input, its_output) = os.pipe(), os.pipe()
        # It reads descriptor 3 and writes 4. Its sandbox cannot start as root, and it opens only the test's own pages.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", program, "--headless",
             "--remote-debugging-pipe", f"--user-data-dir={profile}", "--disable-gpu", "--disable-dev-shm-usage",
             "--disable-background-networking", "--disable-component-update", "--no-first-run", "--no-proxy-server",
             "--host-resolver-rules=MAP * ~NOTFOUND", *(["--no-sandbox"] if os.geteuid() == 0 else [])],
            stdin=its_input, stdout=its_output)
        os.close(its_input)
        os.close(its_output)
        self.output, self.input = open(our_output, "wb"), open(our_input, "rb", buffering=0)
        self.unread, self.calls, self.events, self.session = b"", 0, [], {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in "Page", "Runtime", "Network", "Log":
            self.call(domain + ".enable")
        self.call("Emulation.setDeviceMetricsOverride", width=820, height=900, deviceScaleFactor=1, mobile=False)

    def close(self):
        self.session = {}
        self.send("Browser.close", {})
        self.process.wait()
        self.output.close()
        self.input.close()

    def send(self, method, params):
        self.calls += 1
        self.output.write(json.dumps({"id": self.calls, "method": method, "params": params, **self.session}).encode())
        self.output.write(b"\0")
        self.output.flush()

    def receive(self):
        while b"\0" not in self.unread:
            chunk = self.input.read(1 << 16)
            if not chunk:
                raise RuntimeError("the browser has quit")
            self.unread += chunk
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self.send(method, params)
        while (reply := self.receive()).get("id") != self.calls:
            pass
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']}")
        return reply["result"]

    def seen(self, method):
        """The parameters of each such event since the page was opened."""
        return [event["params"] for event in self.events if event["method"] == method]

    def open(self, path):
        self.events = []
        self.call("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def value(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(f"{expression}: {reply['result']}")
        return reply["result"].get("value")

    def texts(self, selector):
        return self.value(f"[...document.querySelectorAll({json.dumps(selector)})].map((e) => e.textContent)")

    def click(self, selector):
        """With the mouse, so it does nothing to an element that is disabled or covered."""
        x, y = self.value(f"""(() => {{
            const target = document.querySelector({json.dumps(selector)});
            target.scrollIntoView({{block: 'center'}});
            const box = target.getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];
        }})()""")
        for kind in "mousePressed", "mouseReleased":
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def screenshot(self, path):
        size = self.call("Page.getLayoutMetrics")["cssContentSize"]
        picture = self.call("Page.captureScreenshot", captureBeyondViewport=True, clip={**size, "scale": 1})
        path.write_bytes(base64.b64decode(picture["data"]))
