"""The FastAPI application."""

import json
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import anyio
from fastapi import APIRouter, FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, Response
from prometheus_client import CONTENT_TYPE_LATEST

from bim_shearwall_workers.api import jobs
from bim_shearwall_workers.api.guard import Guard
from bim_shearwall_workers.api.jobs import TheService, problems, token_scheme
from bim_shearwall_workers.logs import log
from bim_shearwall_workers.service import Service
from bim_shearwall_workers.views import Health
from bim_shearwall_workers.web import routes as web

_operations = APIRouter()


@_operations.head("/healthz", include_in_schema=False)  # as some load balancers ask
@_operations.get("/healthz", responses=problems(403, 503))
def health(service: TheService) -> Health:
    """200 whenever jobs can be accepted. The body says whether any would run."""
    return service.health()


@_operations.get(
    "/metrics",
    response_class=Response,
    dependencies=[token_scheme],
    responses={200: {"content": {"text/plain": {}}}, **problems(401, 403, 503)},
)
def metrics(service: TheService) -> Response:
    """For Prometheus."""
    return Response(service.metrics.exposition(), media_type=CONTENT_TYPE_LATEST)


async def _invalid(request: Request, error: RequestValidationError) -> JSONResponse:
    faults = []
    for fault in error.errors()[:5]:
        name = fault["loc"][min(1, len(fault["loc"]) - 1)]
        if fault["type"] == "extra_forbidden":
            faults.append(f"{name}: unknown field; the fields are {', '.join(jobs.JobForm.model_fields)}")
        elif name in ("model", "body"):
            faults.append(
                "model: send the IFC file itself in a multipart form, as `curl -F model=@house.ifc` does"
            )
        else:
            faults.append(f"{name}: {fault['msg'].removeprefix('Value error, ')}")
    return JSONResponse({"detail": "; ".join(faults).encode(errors="replace").decode()}, 422)


async def _store_failed(request: Request, error: OSError) -> JSONResponse:
    if isinstance(error, FileNotFoundError) and request.method == "GET":
        return JSONResponse({"detail": "the job has been removed"}, 404)
    log("store failed", logging.ERROR, job=request.path_params.get("id"), reason=str(error))
    cause = error.strerror or type(error).__name__
    return JSONResponse(
        {"detail": f"the job store cannot be read or written ({cause}); try again later"}, 503
    )


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    service: Service = app.state.service
    app.state.reports = anyio.CapacityLimiter(4 * service.settings.concurrency)
    with service.running():
        yield


def _routes() -> FastAPI:
    app = FastAPI(
        title="bim-shearwall",
        version="1",
        summary="Checks the light-frame wood shear walls of an IFC model",
        # Those pages load scripts from other hosts.
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
        exception_handlers={RequestValidationError: _invalid, OSError: _store_failed},
        lifespan=_lifespan,
    )
    app.add_middleware(Guard)
    app.include_router(jobs.router)
    app.include_router(_operations)
    app.include_router(web.router)
    return app


def create_app(service: Service) -> FastAPI:
    app = _routes()
    app.state.service = service
    return app


def openapi_json() -> str:
    return json.dumps(_routes().openapi(), indent=2) + "\n"
