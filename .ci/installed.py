"""Installs a wheel, and the checkout by its git URL, and uses each from outside the checkout."""

import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import httpx

ROOT = Path(__file__).resolve().parents[1]
OUTPUTS = "ifc,json,html,pdf,xlsx,csv,bcf,junit"


def pip(python: Path | str, *arguments: str | Path) -> None:
    subprocess.run([python, "-m", "pip", "--quiet", *arguments], check=True)


def use(program: Path, folder: Path) -> None:
    folder.mkdir()
    for name in ("house.ifc", "house.toml"):
        shutil.copy(ROOT / "examples" / name, folder)
    subprocess.run([program, "check", "house.ifc", "--outputs", OUTPUTS], cwd=folder, check=True)

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    url = f"http://127.0.0.1:{port}"
    server = subprocess.Popen([program, "serve", "--port", str(port), "--store", "jobs"], cwd=folder)
    try:
        page = wait_for(url)
        assets = [part.split('"')[0] for key in (' src="', ' href="') for part in page.split(key)[1:]]
        for asset in assets:
            if not asset.startswith(("#", "data:")):
                httpx.get(httpx.URL(url).join(asset), trust_env=False).raise_for_status()
        subprocess.run(
            [program, "submit", "house.ifc", "--server", url, "-o", "served"], cwd=folder, check=True
        )
    finally:
        server.terminate()
        server.wait(60)
    for name in ("house.checked.ifc", "house.results.json", "house.report.html"):
        if (folder / name).read_bytes() != (folder / "served" / name).read_bytes():
            sys.exit(f"the server's {name} differs from the command line's")


def wait_for(url: str) -> str:
    for _ in range(120):
        try:
            return httpx.get(url, trust_env=False).raise_for_status().text
        except httpx.TransportError:
            time.sleep(0.5)
    sys.exit("the server did not start")


def main(scratch: Path) -> None:
    pip(sys.executable, "wheel", "--no-deps", "--wheel-dir", scratch / "dist", ROOT)
    (wheel,) = (scratch / "dist").glob("*.whl")
    subprocess.run([sys.executable, "-m", "venv", scratch / "venv"], check=True)
    scripts = scratch / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pip(scripts / "python", "install", f"{wheel}[all]")
    use(scripts / "bim-shearwall", scratch / "from-wheel")
    pip(scripts / "python", "install", "--force-reinstall", "--no-deps", f"git+{ROOT.as_uri()}")
    use(scripts / "bim-shearwall", scratch / "from-git")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
