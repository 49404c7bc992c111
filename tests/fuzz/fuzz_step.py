"""Fuzzes the STEP handling. It needs `pip install atheris`, and is run from the top of the checkout:

python -m tests.fuzz.fuzz_step -max_total_time=120 -timeout=5
"""

import sys
import tempfile
import zipfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["bim_shearwall.ifc"]):
    from bim_shearwall.errors import InputError
    from bim_shearwall.ifc.container import read_bytes
    from tests.support.step_properties import HEAD, TAIL, is_refused_or_survives_a_second_run

ENTITIES = (
    rb"#1=IFCWALL('a\X2\00E4\X0\ \S\'b \PB\ ''',$);/* ' */#2=IFCX((#1,#09),.T.);",
    b"#1=IFCSIUNIT(*);#2=IFCPROPERTYSINGLEVALUE('\xe4',$,$,#1);"
    b"#3=IFCPROPERTYSET('g',#6,'ShearWall_Result',$,(#2));\r\n#4=IFCRELDEFINESBYPROPERTIES((#9),#3);"
    b"#5=IFCWALLTYPE((#3,#1),IFCPROPERTYSETDEFINITIONSET((#3,#8)));"
    b"#6=IFCOWNERHISTORY(#7);#7=IFCAPPLICATION('bim-shearwall');",
)


def main():
    with tempfile.TemporaryDirectory() as folder:
        corpus, model = Path(folder, "corpus"), Path(folder, "model")
        corpus.mkdir()
        for number, entities in enumerate(ENTITIES):
            (corpus / f"{number}.part").write_bytes(entities)
            (corpus / f"{number}.ifc").write_bytes(HEAD + entities + TAIL)
        (corpus / "wide.ifc").write_bytes((HEAD + TAIL).decode().encode("utf-16"))
        with zipfile.ZipFile(corpus / "model.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("a.ifc", HEAD + TAIL)

        def one_input(data):
            is_refused_or_survives_a_second_run(HEAD + data + TAIL)
            if not data.startswith(b"#"):
                model.write_bytes(data)
                with suppress(InputError):
                    is_refused_or_survives_a_second_run(read_bytes(model))

        atheris.Setup([*sys.argv, str(corpus)], one_input)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
