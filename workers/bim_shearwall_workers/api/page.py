"""The page at the root."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

router = APIRouter(include_in_schema=False)


@router.get("/")
def page() -> HTMLResponse:
    return HTMLResponse(
        '<!doctype html><html lang="en"><title>bim-shearwall</title><h1>bim-shearwall</h1>'
        '<p>The service is running. See its <a href="openapi.json">API</a> and <a href="healthz">health</a>.'
    )
