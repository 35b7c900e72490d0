"""Headless Chromium on the page of `serve --web`.

Without a browser the tests are skipped, unless KOFFER_BROWSER is `required`; `off` skips them all.
"""

import importlib.util
import os
import shutil
from pathlib import Path

import pytest

from window import wait_until

QUIET = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
         "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]

TERMINAL = "const {terminal} = await import('./terminal.js');"


def start_chromium():
    wish = os.environ.get("KOFFER_BROWSER")
    if wish == "off":
        pytest.skip("KOFFER_BROWSER is off")
    programs = [shutil.which(name) for name in ("chromium", "chromedriver")]
    if None in programs or importlib.util.find_spec("selenium") is None:
        give_up = pytest.fail if wish == "required" else pytest.skip
        give_up("this needs the packages chromium, chromium-driver and python3-selenium")
    from selenium.webdriver import Chrome, ChromeOptions
    from selenium.webdriver.chrome.service import Service

    options = ChromeOptions()
    options.binary_location = programs[0]
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    for flag in QUIET + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    return Chrome(service=Service(programs[1]), options=options)


class Tab:
    """A new tab, which saves its downloads in the folder `downloads`."""

    def __init__(self, driver, url, size=(1000, 640), is_phone=False):
        self.driver = driver
        self._first = driver.current_window_handle
        driver.switch_to.new_window("tab")
        self.command("Browser.setDownloadBehavior", behavior="allow",
                     downloadPath=str(Path("downloads").resolve()))
        self.is_phone = is_phone
        self.resize(*size)
        self.command("Emulation.setTouchEmulationEnabled", enabled=is_phone)
        driver.get(url)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        complaints = self.driver.get_log("browser")
        self.driver.close()
        self.driver.switch_to.window(self._first)
        assert not complaints, complaints

    def command(self, name, **parameters):
        return self.driver.execute_cdp_cmd(name, parameters)

    def resize(self, width, height):
        self.command("Emulation.setDeviceMetricsOverride", width=width, height=height,
                     deviceScaleFactor=3 if self.is_phone else 1, mobile=self.is_phone)

    def run(self, script, *arguments):
        return self.driver.execute_script(f"return (async () => {{{script}}})()", *arguments)

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def text(self, selector):
        return self.run("return document.querySelector(arguments[0]).innerText", selector)

    def wait_for_text(self, selector, text):
        wait_until(lambda: text in self.text(selector), lambda: self.text(selector))

    def type(self, keys):
        self.driver.switch_to.active_element.send_keys(keys)

    def rows(self):
        """All that the terminal holds, with what has scrolled off."""
        text = self.run(TERMINAL + "terminal.selectAll(); const text = terminal.getSelection();"
                        "terminal.clearSelection(); return text")
        return [row.rstrip() for row in text.replace("\xa0", " ").split("\n")]

    def wait_for(self, text):
        wait_until(lambda: text in "\n".join(self.rows()), self.rows)

    def wait_for_prompt(self):
        wait_until(lambda: "\n".join(self.rows()).rstrip().endswith("A>"), self.rows)

    def enter(self, line):
        """Types a command that is not on the screen yet, and waits until it has ended."""
        self.type(line + "\n")
        self.wait_for(line)
        self.wait_for_prompt()

    def drop(self, *paths):
        data = {"items": [], "files": [str(Path(path).resolve()) for path in paths],
                "dragOperationsMask": 1}
        for step in "dragEnter", "dragOver", "drop":
            self.command("Input.dispatchDragEvent", type=step, x=200, y=200, data=data)

    def download(self, label, name):
        self.wait_for_text("#files", label)
        self.run("[...document.querySelectorAll('.file')]"
                 ".find(row => row.innerText.includes(arguments[0])).click()", label)
        saved = Path("downloads", name)
        wait_until(lambda: saved.exists() and not list(saved.parent.glob("*.crdownload")))
        return saved.read_bytes()
