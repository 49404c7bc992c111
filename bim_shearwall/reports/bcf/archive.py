"""A BCF 2.1 file, the version that most viewers and trackers read."""

import io
import re
import uuid
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from bim_shearwall.errors import InputError
from bim_shearwall.model.results import Results
from bim_shearwall.reports.bcf.topics import FIELD_OF_VIEW_DEG, Topic, Vector, topics
from bim_shearwall.reports.display import convert, printable

# The format requires a date. A fixed one lets the same results give the same bytes.
_CREATED = "2000-01-01T00:00:00Z"
_GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")


def bcf_archive(results: Results) -> bytes:
    try:
        from bcf.v2 import model
        from bcf.xml_parser import XmlParserSerializer
    except ImportError:
        raise InputError("BCF output needs bcf-client: install bim-shearwall with the extra `bcf`") from None

    serialize = XmlParserSerializer().serialize
    output = io.BytesIO()
    # The library's own save writes random ids and the time, so only its model and serializer are used.
    with ZipFile(output, "w") as archive:
        _add(archive, "bcf.version", serialize(model.Version(version_id="2.1", detailed_version="2.1")))
        for topic in topics(results):
            viewpoint = _viewpoint(model, topic)
            _add(archive, f"{topic.guid}/", "")
            _add(archive, f"{topic.guid}/markup.bcf", serialize(_markup(model, topic, viewpoint)))
            if viewpoint:
                _add(archive, f"{topic.guid}/viewpoint.bcfv", serialize(viewpoint))
    return output.getvalue()


def _add(archive: ZipFile, name: str, text: str) -> None:
    entry = ZipInfo(name)
    entry.create_system = 3  # the same on every platform
    entry.external_attr = (0o40755 if entry.is_dir() else 0o100644) << 16
    archive.writestr(entry, text, ZIP_DEFLATED if text else None)


def _markup(model: Any, topic: Topic, viewpoint: Any) -> Any:
    from xsdata.models.datatype import XmlDateTime

    return model.Markup(
        topic=model.Topic(
            guid=str(topic.guid),
            topic_type="Error" if topic.status == "fail" else "Warning",
            topic_status="Open",
            title=printable(topic.title),
            description=printable(topic.description),
            labels=[topic.status],
            creation_date=XmlDateTime.from_string(_CREATED),
            creation_author="bim-shearwall",
        ),
        viewpoints=[model.ViewPoint(guid=viewpoint.guid, viewpoint="viewpoint.bcfv")] if viewpoint else [],
    )


def _viewpoint(model: Any, topic: Topic) -> Any:
    selected = [model.Component(ifc_guid=g) for g in topic.global_ids if _GLOBAL_ID.fullmatch(g)]
    if not selected and not topic.view:
        return None
    viewpoint = model.VisualizationInfo(
        guid=str(uuid.uuid5(topic.guid, "viewpoint")),
        components=model.Components(
            selection=model.ComponentSelection(component=selected) if selected else None,
            visibility=model.ComponentVisibility(default_visibility=True),
        ),
    )
    if view := topic.view:
        viewpoint.perspective_camera = model.PerspectiveCamera(
            camera_view_point=model.Point(**_metres(view.eye_ft)),
            camera_direction=model.Direction(**_xyz(view.direction)),
            camera_up_vector=model.Direction(x=0.0, y=0.0, z=1.0),
            field_of_view=FIELD_OF_VIEW_DEG,
        )
        # A clipping plane points to the side that it hides.
        hidden = model.Direction(**_xyz(view.direction, -1.0))
        plane = model.ClippingPlane(location=model.Point(**_metres(view.cut_ft)), direction=hidden)
        viewpoint.clipping_planes = model.VisualizationInfoClippingPlanes(clipping_plane=[plane])
    return viewpoint


def _xyz(vector: Vector, scale: float = 1.0) -> dict[str, float]:
    return {axis: round(value * scale, 6) + 0.0 for axis, value in zip("xyz", vector, strict=True)}


def _metres(point_ft: Vector) -> dict[str, float]:
    return _xyz(point_ft, convert(1.0, "ft", "si"))
