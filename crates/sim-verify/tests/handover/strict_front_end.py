"""Compiles the Verilog files that it is given with slang, and fails on any error."""

import sys

from pyslang import DiagnosticEngine
from pyslang.ast import Compilation
from pyslang.syntax import SyntaxTree


def main(paths: list[str]) -> int:
    compilation = Compilation()
    for path in paths:
        compilation.addSyntaxTree(SyntaxTree.fromFile(path))
    errors = [each for each in compilation.getAllDiagnostics() if each.isError()]
    print(DiagnosticEngine.reportAll(compilation.sourceManager, errors))
    return len(errors) > 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
