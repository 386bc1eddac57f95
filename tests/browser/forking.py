"""Servers that start with their libraries imported. Each is still a new process, which imports our own code itself."""

import multiprocessing
import os
import runpy
import sys

CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()
LIBRARIES = [
    "alembic.command",
    "babel.messages.pofile",
    "matplotlib.figure",
    "plotly.graph_objects",
    "pytest",
    "scipy.optimize",
    "scipy.special",
    "sqlalchemy.dialects.sqlite",
    "streamlit.web.cli",
    "streamlit.web.server.starlette.starlette_app",
    "uvicorn",
]


class Forked:
    """Runs `python -m MODULE ARGUMENT…`, with as much of Popen's interface as a Server needs."""

    def __init__(self, module, arguments, folder, environment):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(LIBRARIES)
        self._process = context.Process(target=_run, args=(module, arguments, folder, environment), daemon=True)
        self._process.start()
        self.pid, self.kill, self.wait = self._process.pid, self._process.kill, self._process.join

    def poll(self):
        return self._process.exitcode


def _run(module, arguments, folder, environment):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = [module, *arguments]
    runpy.run_module(module, run_name="__main__", alter_sys=True)
