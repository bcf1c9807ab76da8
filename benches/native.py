"""Runs the `measure` program, which takes one native measurement and prints JSON."""

import json
import os
import subprocess
import sys
from typing import Any

PROGRAM = "target/release/measure"


def measure(*arguments: str, threads: int = 2) -> dict[str, Any]:
    """The program's figures, with its processor time added."""
    print("measure", *arguments[:2], file=sys.stderr)
    environment = {**os.environ, "RAYON_NUM_THREADS": str(threads)}
    command = [PROGRAM, *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        output = process.stdout.read() if process.stdout else b""
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"error: {PROGRAM} {arguments[0]} failed")
    return {**json.loads(output), "cpu_s": usage.ru_utime + usage.ru_stime}
