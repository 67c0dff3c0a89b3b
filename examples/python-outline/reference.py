"""Prints the outlines that Python's own parser finds in the standard library, as a line of JSON for each file.

With a number N as its argument, it takes every Nth file.
"""

import ast
import io
import json
import pathlib
import sys
import sysconfig
import tokenize
import warnings

KINDS = {ast.ClassDef: "class", ast.FunctionDef: "def", ast.AsyncFunctionDef: "async def"}


def outline(node):
    found = []
    for child in ast.iter_child_nodes(node):
        if type(child) in KINDS:
            found.append({"kind": KINDS[type(child)], "name": child.name, "line": child.lineno, "children": outline(child)})
        elif not isinstance(child, ast.expr):
            found += outline(child)
    return found


warnings.simplefilter("ignore")
library = pathlib.Path(sysconfig.get_path("stdlib"))
paths = sorted(path for path in library.rglob("*.py") if "site-packages" not in path.relative_to(library).parts)

for path in paths[:: int(sys.argv[1])]:
    source = path.read_bytes()
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        continue  # The library's own tests include files that are invalid on purpose.
    encoding, _ = tokenize.detect_encoding(io.BytesIO(source).readline)
    print(json.dumps({"path": str(path), "text": source.decode(encoding), "outline": outline(tree)}))
