"""Runs `make daily` against the built site on loopback, so that CI needs no other host."""

import subprocess
import sys
from pathlib import Path
from threading import Thread

from fxalmanac.publish.server import HOST, open_server

with open_server(Path("site"), port=0) as server:
    Thread(target=server.serve_forever, daemon=True).start()
    address = f"http://{HOST}:{server.server_port}"
    rates = f"ARGS=--rates-url {address}/no-rates.zip"
    status = subprocess.call(["make", "daily", f"SITE_URL={address}", rates])
    server.shutdown()
sys.exit(status)
