"""A building with one of everything that a report draws, and ways to read a report back."""

from html.parser import HTMLParser

from bim_shearwall import pipeline
from bim_shearwall.model.project import Project
from examples.ifc_builder import Builder, door, window
from tests.support.boxes import box

SITE = {"seismic": {"sds": 1.0, "sd1": 0.6}, "wind": {"speed": "115 mph", "exposure": "C"}}
SCRIPT = "=1+1<script>alert(1)</script>"
MARKUP = '#panic("x") *b* _i_ $x$ @r <l> ]] \\ // `c`'


def run(model, project, **options):
    return pipeline.run(model, Project.model_validate(project), **options)[0]


def varied(path):
    """Turned in plan. It has each method, a frame, a skew wall, a post, a failure and hostile names."""

    def more(model, levels):
        model.wall(levels[0], (10, 6), (18, 12), 8, name=SCRIPT, marked={"IsShearWall": True})
        model.wall(levels[0], (24, 4), (24, 16), 8, name=MARKUP, external=False)

    storeys = [
        {
            "South": [window(4, 4), window(13, 5), door(23, 3, 6.75), window(31, 4)],
            "North": [window(5, 5), door(16, 6, 6.75), window(28, 6)],
            "East": [door(1.5, 20, 7)],
        },
        {
            "length": 32,
            "South": [window(6, 4), window(20, 6)],
            "North": [window(12, 6)],
            "West": [window(9, 5)],
        },
    ]
    model = box(path, storeys, length=40, width=24, floor=1, more=more, model=Builder(rotate_deg=30))
    rules = {"South 1": "ftao", "North 1": "segmented", "South 2": "perforated", "West 2": "ftao_cantilever"}
    frame = {
        "name": MARKUP,
        "storey": "Level 1",
        "line": "A",
        "capacity": "500 lbf",
        "stiffness": "5000 lbf/in",
    }
    walls = [{"select": f'IfcWall, Name="{name}"', "method": method} for name, method in rules.items()]
    return run(model, {**SITE, "walls": walls, "frames": [frame]}, compare=True)


class Page(HTMLParser):
    """The tags, text and table rows of some HTML."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.rows, self._texts, self._in_row = [], [], [], False
        self.feed(html.decode() if isinstance(html, bytes) else html)
        self.text = "".join(self._texts)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))
        if tag == "tr":
            self.rows.append([])
            self._in_row = True
        elif tag in ("td", "th"):
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self._in_row = self._in_row and tag not in ("tr", "table")

    def handle_data(self, data):
        self._texts.append(data)
        if self._in_row and self.rows[-1]:
            self.rows[-1][-1] += data

    def values(self, attribute):
        return [attributes[attribute] for _, attributes in self.tags if attribute in attributes]
