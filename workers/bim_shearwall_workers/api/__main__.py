"""Prints the OpenAPI spec: python -m bim_shearwall_workers.api > schemas/openapi.json"""

import sys

from bim_shearwall_workers.api.app import openapi_json

sys.stdout.buffer.write(openapi_json().encode())
