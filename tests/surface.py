"""Describe what a release offers to programs, so that later ones can be held to it.

To add a release, run this file with its checkout as the working folder and on PYTHONPATH, and give it a
new folder: python tests/surface.py tests/released/VERSION. What is recorded there is never edited.
"""

import ast
import inspect
import json
import pkgutil
import sys
import textwrap
from importlib import import_module
from pathlib import Path

RELEASES = sorted(path for path in Path(__file__).with_name("released").iterdir() if path.is_dir())
PACKAGES = ("coevo_lib", "coevo_book")


def default(value):
    """A default as text, or "?" if its text would depend on where it was defined."""
    plain = value is None or isinstance(value, bool | int | float | str) or value == ()
    return repr(value) if plain else "?"


def parameters(function):
    """Each parameter as [name, kind] or [name, kind, default]. None if it cannot be called."""
    if not (inspect.isroutine(function) or inspect.isclass(function) or hasattr(function, "__wrapped__")):
        return None
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, *([] if p.default is p.empty else [default(p.default)])] for p in found]


def members(owner):
    """A class's public methods, properties and fields, apart from those of other people's classes."""
    ours = [base for base in owner.__mro__ if base.__module__.startswith(PACKAGES)]
    names = {name for base in ours for name in [*vars(base), *vars(base).get("__annotations__", ())]}
    return sorted(name for name in names if not name.startswith("_"))


def offered(module):
    """The public names that a module defines, lists in __all__ or marks as passed on."""
    names = set(getattr(module, "__all__", ()))
    lines = inspect.getsource(module).splitlines()
    for node in ast.parse("\n".join(lines)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            stored = (n for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))
            names |= {n.id for n in stored if hasattr(module, n.id)}
        elif isinstance(node, ast.ImportFrom):
            passed_on = "noqa" in lines[node.lineno - 1]
            names |= {a.name for a in node.names if a.asname == a.name or passed_on}
    return sorted(name for name in names if not name.startswith("_"))


def programs(root):
    """The code cells of each notebook, and the model answers of each paper."""
    found = {}
    for path in sorted(root.glob("book/*.ipynb")):
        cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
        found[path.name] = [
            "".join(cell["source"])
            for cell in cells
            if cell["cell_type"] == "code" and "raises-exception" not in cell["metadata"].get("tags", [])
        ]
    for path in sorted(root.glob("course/papers/[a-z]*.py")):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        texts = [node.value for node in nodes if isinstance(node, ast.Constant)]
        found[path.name] = [textwrap.dedent(t) for t in texts if isinstance(t, str) and "import coevo" in t]
    return found


def reached(cells):
    """Every "module:name" of ours that some code imports, or takes from a module that it imported."""
    modules, found = {}, set()
    for cell in cells:
        nodes = list(ast.walk(ast.parse("\n".join(s for s in cell.splitlines() if not s.startswith("%")))))
        for node in nodes:
            if isinstance(node, ast.Import):
                modules |= {a.asname or a.name: a.name for a in node.names if a.name.startswith(PACKAGES)}
            elif isinstance(node, ast.ImportFrom) and node.module.startswith(PACKAGES):
                found |= {f"{node.module}:{a.name}" for a in node.names}
                modules |= {a.asname or a.name: f"{node.module}.{a.name}" for a in node.names}
        for node in nodes:
            if isinstance(node, ast.Attribute):
                first, _, rest = ast.unparse(node.value).partition(".")
                if first in modules and all(part.isidentifier() for part in rest.split(".") if rest):
                    owner = ".".join(filter(None, [modules[first], rest]))
                    if inspect.ismodule(module := pkgutil.resolve_name(owner)):
                        found.add(f"{module.__name__}:{node.attr}")
    return found


def look_up(name):
    """What "module:attribute.attribute" names, reached as an import statement reaches it."""
    module, _, path = name.partition(":")
    first, *rest = path.split(".")
    found = getattr(__import__(module, fromlist=[first]), first)
    for part in rest:
        fields = {field for base in getattr(found, "__mro__", ()) for field in inspect.get_annotations(base)}
        found = getattr(found, part, None) if part in fields else getattr(found, part)
    return found


def surface(code):
    """Map every public name, and every name that the code reaches, to its parameters."""
    package = import_module("coevo_lib")
    walked = (info.name for info in pkgutil.walk_packages(package.__path__, "coevo_lib."))
    modules = ["coevo_lib", *(name for name in walked if "._" not in name)]
    names = {f"{module}:{name}" for module in modules for name in offered(import_module(module))}
    names = names.union(*map(reached, code.values()))
    for name in list(names):
        if inspect.isclass(found := look_up(name)):
            names |= {f"{name}.{member}" for member in members(found)}
    described = {name: parameters(look_up(name)) for name in sorted(names)}
    stars = {module: getattr(import_module(module), "__all__", None) for module in modules}
    return described | {f"{module}:__all__": list(star) for module, star in stars.items() if star}


def _write(path, table):
    rows = [f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in table.items()]
    path.write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    (folder := Path(sys.argv[1])).mkdir()
    _write(folder / "code.json", code := programs(Path.cwd()))
    _write(folder / "names.json", surface(code))
