# Debian, not Alpine: ifcopenshell's wheels need glibc.
FROM python:3.12-slim-bookworm AS build
WORKDIR /source
COPY pyproject.toml README.md ./
COPY bim_shearwall bim_shearwall
COPY workers workers
RUN python -m venv /opt/bim-shearwall && /opt/bim-shearwall/bin/pip install --no-cache-dir ".[all]"

FROM python:3.12-slim-bookworm
COPY --from=build /opt/bim-shearwall /opt/bim-shearwall
RUN useradd --create-home --uid 10001 shearwall && install -d -o shearwall -m 700 /store
ENV PATH=/opt/bim-shearwall/bin:$PATH BIM_SHEARWALL_STORE=/store
USER 10001
WORKDIR /home/shearwall
VOLUME /store
EXPOSE 8000
CMD ["bim-shearwall", "serve"]
