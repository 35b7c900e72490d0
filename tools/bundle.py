"""Joins a CommonJS module and those that it requires into one ES module, with the same exports as
its default. Debian 12 has xterm.js only as such modules."""

import argparse
import json
import os
import re
from pathlib import Path

REQUIRE = re.compile(r"""\brequire\(["'](\.[^"']*)["']\)""")
SOURCE_MAP = re.compile(r"^//# sourceMappingURL=.*", re.M)
LOADER = """
const loaded = {};
function require(name) {
    if (!(name in loaded)) {
        const module = loaded[name] = {exports: {}};
        modules[name](module, module.exports);
    }
    return loaded[name].exports;
}
"""


def gather(root: Path, name: str, modules: dict[str, str]) -> None:
    """`name` is a path from `root`, without its .js."""
    def follow(call: re.Match[str]) -> str:
        required = os.path.normpath(Path(name).parent / call[1].removesuffix(".js"))
        gather(root, required, modules)
        return f"require({json.dumps(required)})"

    if name not in modules:
        modules[name] = ""  # modules may require each other
        text = (root / f"{name}.js").read_text(encoding="utf-8")
        modules[name] = REQUIRE.sub(follow, SOURCE_MAP.sub("", text))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("module", type=Path)
    parser.add_argument("output", type=Path)
    options = parser.parse_args()
    modules: dict[str, str] = {}
    gather(options.module.parent, options.module.stem, modules)
    table = "".join(f"{json.dumps(name)}(module, exports) {{\n{text}\n}},\n"
                    for name, text in modules.items())
    export = f"export default require({json.dumps(options.module.stem)});\n"
    options.output.write_text(f"const modules = {{\n{table}}};{LOADER}{export}", encoding="utf-8")


if __name__ == "__main__":
    main()
