"""Check that a wheel and a git+file:// install both run from any folder and add only the name `thermofleet`.

Works on a temporary copy of the checkout. Each install gets its own environment, which borrows the dependencies
of the Python that runs this script.
"""

import json
import os
import shutil
import site
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
import venv
import zipfile
from importlib.util import find_spec
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
PRIVATE_FILES = ("data/planted.db", "thermofleet/planted.db", "pages/planted.db", ".streamlit/secrets.toml")
LAYERS = ("core", "data", "reports", "pages", "app")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "THERMOFLEET_DB")}
# With the build backend at hand there is no need to fetch it.
HAS_BACKEND = all(map(find_spec, ("hatchling", "hatch_requirements_txt")))
START_SECONDS = 120


def require(holds: object, complaint: str) -> None:
    if not holds:
        sys.exit(f"Install check failed: {complaint}")


def run(*command: object, cwd: Path) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=cwd, env=ENVIRONMENT, capture_output=True, encoding="utf-8")
    require(done.returncode == 0, f"{' '.join(words)}\n{done.stdout}{done.stderr}")
    return done.stdout


def copy_checkout(copy: Path) -> None:
    """A repository of the work tree as it is now, with private files lying where a user might leave them."""
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=CHECKOUT).split("\0"):
        if (CHECKOUT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, copy / name)
    for name in PRIVATE_FILES:
        (copy / name).parent.mkdir(exist_ok=True)
        (copy / name).write_text("private = true\n")
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    run("git", "-c", "user.name=check", "-c", "user.email=check@example.invalid", "commit", "-m", "Copy", cwd=copy)


def build_wheel(source: Path, folder: Path) -> Path:
    isolation = ["--no-isolation"] if HAS_BACKEND else []
    run(sys.executable, "-m", "build", "--wheel", *isolation, "--outdir", folder, cwd=source)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        shipped = [name for name in archive.namelist() if name.endswith((".db", "secrets.toml"))]
    require(not shipped, f"the wheel holds private files: {shipped}")
    return wheel


def install(requirement: object, home: Path) -> tuple[Path, Path]:
    """Returns the new environment's folder of commands and its installed package."""
    venv.create(home, symlinks=os.name != "nt")
    commands = home / ("Scripts" if os.name == "nt" else "bin")
    python = commands / "python"
    packages = Path(run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))", cwd=home).strip())
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()) + "\n")
    before = set(packages.iterdir())
    options = ["--no-deps", "--ignore-installed", "--disable-pip-version-check"]
    run(python, "-m", "pip", "install", *options, *["--no-build-isolation"] * HAS_BACKEND, requirement, cwd=home)
    added = sorted(path.name for path in set(packages.iterdir()) - before if path.suffix != ".dist-info")
    require(added == ["thermofleet"], f"the install added {added}")
    return commands, packages / "thermofleet"


def check_files(package: Path) -> None:
    for name in ("app.py", ".streamlit/config.toml", "pages/shell.py"):
        require((package / name).is_file(), f"{name} is not installed in {package}")


def check_library(python: Path, package: Path, folder: Path) -> None:
    code = "from thermofleet import core; print(core.proportion_interval(2, 430).upper); print(core.__file__)"
    upper, file = run(python, "-c", code, cwd=folder).splitlines()
    require(abs(float(upper) - 0.01456842) < 1e-8, f"2 of 430 has the upper bound {upper}")
    require(Path(file).resolve().is_relative_to(package.resolve()), f"core came from {file}")
    code = f"import thermofleet.core, importlib.util as u; print(*filter(u.find_spec, {LAYERS}))"
    leaked = run(python, "-c", code, cwd=folder).strip()
    require(not leaked, f"these can be imported by their own names: {leaked}")


def check_command(command: Path, folder: Path) -> None:
    shutil.copy(CHECKOUT / "tests" / "logs" / "ps200.csv", folder)
    run(command, "--db", "fleet.db", "import", "ps200.csv", cwd=folder)
    rate = json.loads(run(command, "--db", "fleet.db", "trend", "PS-200", "--json", cwd=folder))["flow_rate"]
    require(abs(rate["estimate"] - 0.00650008) < 1e-8, f"PS-200 has the flow rate {rate}")
    for language, joints in (("ru", "соединен"), ("uk", "з'єднан")):
        said = run(command, "--db", "fleet.db", "trend", "PS-200", "--language", language, cwd=folder)
        require(joints in said, f"the catalogue {language} is not used:\n{said}")


def check_server(command: Path, folder: Path) -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    log = folder / "serve.log"
    with log.open("w") as output:
        words = [str(command), "serve", "--demo", "--port", str(port)]
        server = subprocess.Popen(words, cwd=folder, env=ENVIRONMENT, stdout=output, stderr=output)
    try:
        require(answers(server, port), f"serve --demo did not answer:\n{log.read_text()}")
    finally:
        server.terminate()
        try:
            server.wait(20)
        except subprocess.TimeoutExpired:
            server.kill()
            server.wait()


def answers(server: subprocess.Popen[bytes], port: int) -> bool:
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + START_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        try:
            with without_proxy.open(f"http://127.0.0.1:{port}/", timeout=10) as response:
                return b"<html" in response.read()
        except OSError:
            time.sleep(0.2)
    return False


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="thermofleet-install-") as temporary:
        root = Path(temporary)
        source = root / "source"
        copy_checkout(source)
        for name, requirement in (("wheel", build_wheel(source, root / "wheels")), ("git", f"git+{source.as_uri()}")):
            commands, package = install(requirement, root / name)
            elsewhere = root / f"{name} user's folder"
            elsewhere.mkdir()
            check_library(commands / "python", package, elsewhere)
            check_command(commands / "thermofleet", elsewhere)
            check_files(package)
            check_server(commands / "thermofleet", elsewhere)
            print(f"The {name} install works.")


if __name__ == "__main__":
    main()
